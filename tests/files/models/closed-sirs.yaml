states: {S: 990, I: 10, R: 0}
parameters: {beta: 0.3, gamma: 0.1, omega: 0.01}
define: {N: S + I + R}
equations: {S: omega*R - beta*S*I/N, I: beta*S*I/N - gamma*I, R: gamma*I - omega*R}
infected: [I]
new_infections: {I: beta*S*I/N}
