# With deaths from the disease, and C counting the cases.
states: {S: 900, E: 20, I: 10, R: 70, C: 0}
parameters: {beta: 0.0004, sigma: 0.2, gamma: 0.1, alpha: 0.02}
equations:
  S: -beta*S*I
  E: beta*S*I - sigma*E
  I: sigma*E - (gamma + alpha)*I
  R: gamma*I
  C: sigma*E
infected: [E, I]
new_infections: {E: beta*S*I}
