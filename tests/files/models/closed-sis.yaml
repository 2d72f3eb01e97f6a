states: {S: 990, I: 10}
parameters: {beta: 0.0003, gamma: 0.1}
flows:
  - {from: S, to: I, rate: beta*S*I, infection: true}
  - {from: I, to: S, rate: gamma*I}
infected: [I]
