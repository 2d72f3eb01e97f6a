# Without infection, both S = 0 and S = K are stable.
states: {S: 500, I: 5}
parameters: {r: 0.1, A: 100, K: 1000, beta: 0.0002, d: 0.1}
equations: {S: r*S*(S/A - 1)*(1 - S/K) - beta*S*I, I: beta*S*I - d*I}
infected: [I]
new_infections: {I: beta*S*I}
