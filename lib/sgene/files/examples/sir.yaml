name: sir
states: {S: 990, I: 10, R: 0}
parameters: {beta: 0.3, gamma: 1/10, mu: 4e-5}
define: {N: S + I + R}
equations:
  S: mu*1000 - beta*S*I/N - mu*S
  I: beta*S*I/N - (gamma + mu)*I
  R: gamma*I - mu*R
infected: [I]
new_infections: {I: beta*S*I/N}
