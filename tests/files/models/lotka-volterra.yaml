states: {x: 10, y: 5}
parameters: {a: 1.1, b: 0.4, c: 0.4, d: 0.1}
equations: {x: a*x - b*x*y, y: d*x*y - c*y}
