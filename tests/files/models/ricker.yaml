# Not rational, so its equilibria are searched for.
states: {S: 90, I: 10}
parameters: {beta: 0.5, gamma: 0.1, k: 0.01, n: 2}
flows:
  - {from: S, to: I, rate: beta*S*I*exp(-k*I)/(100 + I^n/1000), infection: true}
  - {from: I, to: S, rate: gamma*I}
infected: [I]
