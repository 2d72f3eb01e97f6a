states: {x: 1, y: 1}
parameters: {r: 1, K: 2, a: 1, h: 1, e: 1, d: 0.5}
define: {eaten: a*x*y/(1 + a*h*x)}
equations: {x: r*x*(1 - x/K) - eaten, y: e*eaten - d*y}
