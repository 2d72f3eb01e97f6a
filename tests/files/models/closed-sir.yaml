states: {S: 990, I: 10, R: 0}
parameters: {beta: 0.0003, gamma: 0.1}
equations: {S: -beta*S*I, I: I*(beta*S - gamma), R: gamma*I}
infected: [I]
new_infections: {I: beta*S*I}
