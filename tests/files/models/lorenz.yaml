states: {x: 1, y: -1, z: 1}
parameters: {sigma: 10, rho: 28, beta: 8/3}
equations: {x: sigma*(y - x), y: x*(rho - z) - y, z: x*y - beta*z}
