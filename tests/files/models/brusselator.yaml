states: {X: 1, Y: 1}
parameters: {A: 1, B: 1.5}
equations: {X: A - (B + 1)*X + X^2*Y, Y: B*X - X**2*Y}
