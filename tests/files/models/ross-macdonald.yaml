states: {x: 0.01, y: 0}
parameters: {a: 0.25, b: 0.1, c: 0.2, m: 5, r: 0.02, g: 0.1}
equations: {x: m*a*b*y*(1 - x) - r*x, y: a*c*x*(1 - y) - g*y}
infected: [x, y]
new_infections: {x: m*a*b*y*(1 - x), y: a*c*x*(1 - y)}
