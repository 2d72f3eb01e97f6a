name: village
title: Malaria in a closed village, with logistic mosquitoes
time_unit: days
states:
  S: {value: 990, meaning: susceptible, unit: people}
  I: {value: 10, meaning: infected, unit: people}
  R: {value: 0, meaning: immune, unit: people}
  U: {value: 4000, meaning: uninfected, unit: mosquitoes}
  V: {value: 0, meaning: infected, unit: mosquitoes}
parameters:
  a: {value: 0.25, meaning: biting rate, unit: per day}
  b: {value: 0.1, meaning: chance that a bite infects a person, range: probability}
  c: {value: 0.2, meaning: chance that a bite infects a mosquito, range: probability}
  gamma: {value: 1/50, meaning: recovery rate, unit: per day}
  omega: {value: 1/365, meaning: rate of losing immunity, unit: per day}
  r: {value: 0.3, meaning: mosquito birth rate when scarce, unit: per day}
  mu: {value: 0.1, meaning: mosquito death rate, unit: per day}
  K: {value: 7500, meaning: number at which births stop, unit: mosquitoes, range: positive}
define:
  N: S + I + R
  M: U + V
flows:
  - {from: S, to: I, rate: a*b*S*V/N, infection: true}
  - {from: I, to: R, rate: gamma*I}
  - {from: R, to: S, rate: omega*R}
  - {to: U, rate: r*M*(1 - M/K)}
  - {from: U, to: V, rate: a*c*U*I/N, infection: true}
  - {from: U, rate: mu*U}
  - {from: V, rate: mu*V}
infected: [I, V]
