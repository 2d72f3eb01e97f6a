# What version 0.1.0 offered, and what its notebooks used. Add to this file; never take from it.
names:
- sgene.Domain
- sgene.Domain.NONNEGATIVE
- sgene.Domain.POSITIVE
- sgene.Domain.PROBABILITY
- sgene.Domain.REAL
- sgene.Domain.admits(self, value)
- sgene.Domain.bounds
- sgene.Flow(source, target, rate, infection=...)
- sgene.Flow.infection
- sgene.Flow.rate
- sgene.Flow.source
- sgene.Flow.target
- sgene.InputError
- sgene.Model(name, *, states, parameters, presets, flows=..., equations=..., definitions=..., infected=..., new_infections=..., region=..., title=..., time_unit=...)
- sgene.Model.__getitem__(self, name)
- sgene.Model.as_json(self)
- sgene.Model.at(self, preset=..., /, **changes)
- sgene.Model.bounds
- sgene.Model.compile(self, expressions, *extra)
- sgene.Model.definitions
- sgene.Model.equations
- sgene.Model.flows
- sgene.Model.infected
- sgene.Model.jacobian
- sgene.Model.name
- sgene.Model.new_infections
- sgene.Model.numeric_jacobian
- sgene.Model.numeric_region
- sgene.Model.numeric_rhs
- sgene.Model.parameter(self, name)
- sgene.Model.parameter_symbols
- sgene.Model.parameters
- sgene.Model.presets
- sgene.Model.region
- sgene.Model.rhs
- sgene.Model.state(self, name)
- sgene.Model.state_symbols
- sgene.Model.states
- sgene.Model.time_unit
- sgene.Model.title
- sgene.Model.write_out(self, expression)
- sgene.Preset(description, values, base=..., start=...)
- sgene.Preset.base
- sgene.Preset.description
- sgene.Preset.start
- sgene.Preset.values
- sgene.Quantity(symbol, meaning=..., unit=..., domain=...)
- sgene.Quantity.checked(self, value)
- sgene.Quantity.domain
- sgene.Quantity.meaning
- sgene.Quantity.name
- sgene.Quantity.symbol
- sgene.Quantity.title
- sgene.Quantity.unit
- sgene.Scenario(model, exact, sources, start)
- sgene.Scenario.__getitem__(self, name)
- sgene.Scenario.but(self, /, **changes)
- sgene.Scenario.evaluate(self, expression, state=...)
- sgene.Scenario.exact
- sgene.Scenario.jacobian(self, point)
- sgene.Scenario.model
- sgene.Scenario.notes
- sgene.Scenario.rhs(self, point)
- sgene.Scenario.solved
- sgene.Scenario.sources
- sgene.Scenario.start
- sgene.Scenario.start_vector
- sgene.Scenario.starting(self, /, **start)
- sgene.Scenario.substitute(self, expression)
- sgene.Scenario.values
- sgene.Scenario.vector
- sgene.SgeneError
- sgene.SolveError
- sgene.analyse(scenario)
- sgene.bifurcate(scenario, parameter, low, high)
- sgene.build.BuildError
- sgene.build.build(out=..., *, parameters=..., only=..., jobs=..., root=..., report=...)
- sgene.build.copy_notebooks(folder)
- sgene.claims(*selection)
- sgene.disease_free_state(scenario)
- sgene.dynamics.Analysis
- sgene.dynamics.Analysis.R0
- sgene.dynamics.Analysis.as_json(self)
- sgene.dynamics.Analysis.equilibria
- sgene.dynamics.Analysis.notes
- sgene.dynamics.Analysis.scenario
- sgene.dynamics.Analysis.sensitivity
- sgene.dynamics.Analysis.telling_range(self, parameter=...)
- sgene.dynamics.Branch
- sgene.dynamics.Branch.__getitem__(self, what)
- sgene.dynamics.Branch.parameter
- sgene.dynamics.Branch.scenario
- sgene.dynamics.Branch.stable
- sgene.dynamics.Branch.states
- sgene.dynamics.Branch.values
- sgene.dynamics.Cycle
- sgene.dynamics.Cycle.multipliers
- sgene.dynamics.Cycle.orbit
- sgene.dynamics.Cycle.period
- sgene.dynamics.Cycle.stable
- sgene.dynamics.Diagram
- sgene.dynamics.Diagram.as_json(self)
- sgene.dynamics.Diagram.branches
- sgene.dynamics.Diagram.notes
- sgene.dynamics.Diagram.of_type(self, kind)
- sgene.dynamics.Diagram.parameter
- sgene.dynamics.Diagram.points
- sgene.dynamics.Diagram.scenario
- sgene.dynamics.Ensemble
- sgene.dynamics.Ensemble.__getitem__(self, what)
- sgene.dynamics.Ensemble.failures
- sgene.dynamics.Ensemble.parameters
- sgene.dynamics.Ensemble.scenario
- sgene.dynamics.Ensemble.states
- sgene.dynamics.Ensemble.t
- sgene.dynamics.Equilibria
- sgene.dynamics.Equilibria.__getitem__(self, index)
- sgene.dynamics.Equilibria.__iter__(self)
- sgene.dynamics.Equilibria.__len__(self)
- sgene.dynamics.Equilibria.complete
- sgene.dynamics.Equilibria.endemic
- sgene.dynamics.Equilibria.points
- sgene.dynamics.Equilibria.searched
- sgene.dynamics.Equilibrium
- sgene.dynamics.Equilibrium.__getitem__(self, what)
- sgene.dynamics.Equilibrium.at
- sgene.dynamics.Equilibrium.eigenvalues
- sgene.dynamics.Equilibrium.endemic
- sgene.dynamics.Equilibrium.exact
- sgene.dynamics.Equilibrium.isolated
- sgene.dynamics.Equilibrium.kind
- sgene.dynamics.Equilibrium.scenario
- sgene.dynamics.Equilibrium.stable
- sgene.dynamics.Equilibrium.state
- sgene.dynamics.Equilibrium.totals
- sgene.dynamics.Equilibrium.vector
- sgene.dynamics.NextGeneration
- sgene.dynamics.NextGeneration.F
- sgene.dynamics.NextGeneration.K
- sgene.dynamics.NextGeneration.R0
- sgene.dynamics.NextGeneration.V
- sgene.dynamics.NextGeneration.disease_free
- sgene.dynamics.SpecialPoint
- sgene.dynamics.SpecialPoint.equilibrium
- sgene.dynamics.SpecialPoint.state
- sgene.dynamics.SpecialPoint.type
- sgene.dynamics.SpecialPoint.value
- sgene.dynamics.Threshold
- sgene.dynamics.Threshold.coefficient
- sgene.dynamics.Threshold.direction
- sgene.dynamics.Threshold.value
- sgene.dynamics.Trajectory
- sgene.dynamics.Trajectory.__getitem__(self, what)
- sgene.dynamics.Trajectory.as_json(self)
- sgene.dynamics.Trajectory.final
- sgene.dynamics.Trajectory.notes
- sgene.dynamics.Trajectory.scenario
- sgene.dynamics.Trajectory.states
- sgene.dynamics.Trajectory.t
- sgene.dynamics.Trajectory.table(self)
- sgene.dynamics.algebra.factored(expression)
- sgene.dynamics.algebra.is_positive(expression)
- sgene.dynamics.algebra.is_zero(expression)
- sgene.dynamics.intervals.ball(scenario, radius)
- sgene.dynamics.intervals.largest_norm(scenario, matrix, box, *, splits=...)
- sgene.dynamics.picard.largest_gap(one, other)
- sgene.dynamics.picard.picard_guarantee(scenario, radius)
- sgene.dynamics.picard.picard_iterates(scenario, until, steps, *, points=...)
- sgene.dynamics.reproduction.linearisation(model)
- sgene.equilibria(scenario, *, zero=...)
- sgene.equilibrium_sensitivity(point, quantity)
- sgene.explorers.NAMES
- sgene.explorers.explore(name, /, **values)
- sgene.export(scenario, format, *, until=...)
- sgene.files.EXAMPLES
- sgene.first_lyapunov_coefficient(point)
- sgene.follow_cycle(cycle, parameter, values)
- sgene.ledger.Claim
- sgene.ledger.Claim.anchor
- sgene.ledger.Claim.check
- sgene.ledger.Claim.evidence
- sgene.ledger.Claim.id
- sgene.ledger.Claim.kind
- sgene.ledger.Claim.page
- sgene.ledger.Claim.paper
- sgene.ledger.Claim.run(self)
- sgene.ledger.Claim.statement
- sgene.ledger.Claim.summary
- sgene.ledger.Claim.title
- sgene.ledger.Claim.verdict
- sgene.ledger.Comparison
- sgene.ledger.Comparison.computed
- sgene.ledger.Comparison.holds
- sgene.ledger.Comparison.printed
- sgene.ledger.Finding
- sgene.ledger.Finding.as_expected
- sgene.ledger.Finding.comparison
- sgene.ledger.Finding.label
- sgene.ledger.Finding.role
- sgene.ledger.Result
- sgene.ledger.Result.as_json(self)
- sgene.ledger.Result.claim
- sgene.ledger.Result.findings
- sgene.ledger.Result.passed
- sgene.ledger.Result.problems
- sgene.limit_cycle(scenario, near, period)
- sgene.model(name)
- sgene.models()
- sgene.next_generation(model)
- sgene.own_values(scenario, params_file=..., changes=...)
- sgene.papers.abdurrahman.derived
- sgene.papers.abdurrahman.derived.R0
- sgene.papers.abdurrahman.derived.R_worst
- sgene.papers.abdurrahman.derived.backward_margin
- sgene.papers.abdurrahman.derived.characteristic_polynomial()
- sgene.papers.abdurrahman.derived.disease_free_state()
- sgene.papers.abdurrahman.derived.lyapunov_form
- sgene.papers.abdurrahman.derived.lyapunov_rate(of)
- sgene.papers.abdurrahman.derived.own_classes
- sgene.papers.abdurrahman.derived.plain_factors
- sgene.papers.abdurrahman.derived.quartic
- sgene.papers.abdurrahman.derived.terms
- sgene.papers.abdurrahman.derived.with_own_classes(scenario)
- sgene.papers.abdurrahman.model
- sgene.papers.abdurrahman.model.GENOTYPES
- sgene.papers.abdurrahman.model.I
- sgene.papers.abdurrahman.model.I3
- sgene.papers.abdurrahman.model.Lambda
- sgene.papers.abdurrahman.model.Lambda3
- sgene.papers.abdurrahman.model.S
- sgene.papers.abdurrahman.model.S3
- sgene.papers.abdurrahman.model.alpha1
- sgene.papers.abdurrahman.model.alpha2
- sgene.papers.abdurrahman.model.k
- sgene.papers.abdurrahman.model.k3
- sgene.papers.abdurrahman.printed
- sgene.papers.abdurrahman.printed.R0
- sgene.papers.abdurrahman.printed.eigenvalue
- sgene.papers.adeyemi.derived
- sgene.papers.adeyemi.derived.exact_rates(scenario, x)
- sgene.papers.adeyemi.derived.largest_at_unit_population(scenario, matrix)
- sgene.papers.adeyemi.derived.point(**state)
- sgene.papers.adeyemi.derived.population_rate()
- sgene.papers.adeyemi.derived.row_bounds(scenario)
- sgene.papers.adeyemi.derived.row_constants(scenario)
- sgene.papers.adeyemi.model
- sgene.papers.adeyemi.model.I1
- sgene.papers.adeyemi.model.I2
- sgene.papers.adeyemi.model.N
- sgene.papers.adeyemi.model.R1
- sgene.papers.adeyemi.model.R2
- sgene.papers.adeyemi.model.S1
- sgene.papers.adeyemi.model.S2
- sgene.papers.adeyemi.model.b_N
- sgene.papers.adeyemi.model.kappa1
- sgene.papers.adeyemi.model.w
- sgene.papers.feng.derived
- sgene.papers.feng.derived.E1
- sgene.papers.feng.derived.E2
- sgene.papers.feng.derived.H
- sgene.papers.feng.derived.H1
- sgene.papers.feng.derived.H2
- sgene.papers.feng.derived.beta1
- sgene.papers.feng.derived.beta2
- sgene.papers.feng.derived.death_rates(scenario)
- sgene.papers.feng.derived.h1
- sgene.papers.feng.derived.hopf_birth_rate(z_slope=...)
- sgene.papers.feng.derived.region(scenario)
- sgene.papers.feng.derived.sigma
- sgene.papers.feng.derived.sigma1
- sgene.papers.feng.derived.sigma2
- sgene.papers.feng.derived.slow_scenario(scenario, epsilon=...)
- sgene.papers.feng.derived.w_of_z
- sgene.papers.feng.derived.with_slow_rates(scenario, factor)
- sgene.papers.feng.derived.z1
- sgene.papers.feng.derived.z2
- sgene.papers.feng.model
- sgene.papers.feng.model.B
- sgene.papers.feng.model.K
- sgene.papers.feng.model.N
- sgene.papers.feng.model.TRANSMISSION
- sgene.papers.feng.model.alpha1
- sgene.papers.feng.model.alpha2
- sgene.papers.feng.model.counts
- sgene.papers.feng.model.full
- sgene.papers.feng.model.m1
- sgene.papers.feng.model.m2
- sgene.papers.feng.model.phi1
- sgene.papers.feng.model.phi2
- sgene.papers.feng.model.slow
- sgene.papers.feng.model.w
- sgene.papers.feng.model.xi1
- sgene.papers.feng.model.xi2
- sgene.papers.feng.model.y1
- sgene.papers.feng.model.y2
- sgene.papers.feng.model.z
- sgene.papers.feng.oscillation
- sgene.papers.feng.oscillation.B_bar
- sgene.papers.feng.oscillation.at_birth_rate(point, birth_rate)
- sgene.papers.feng.oscillation.first_turn(saddle)
- sgene.papers.feng.oscillation.homoclinic_birth_rate(saddle, low, high)
- sgene.papers.feng.oscillation.lyapunov_gradient
- sgene.papers.feng.oscillation.rate_along_orbits(gradient)
- sgene.papers.feng.outcomes.cycles_of(preset)
- sgene.papers.feng.outcomes.fates(scenario)
- sgene.papers.feng.outcomes.interior(points)
- sgene.papers.feng.outcomes.kinds(points)
- sgene.papers.feng.outcomes.on_w_axis(points)
- sgene.papers.feng.outcomes.points_of(preset)
- sgene.papers.feng.outcomes.survey(scenario)
- sgene.papers.feng.printed
- sgene.papers.feng.printed.C
- sgene.papers.feng.printed.S
- sgene.papers.feng.printed.alpha
- sgene.papers.feng.printed.fitness_by_strength
- sgene.papers.feng.printed.fractions
- sgene.papers.feng.printed.sigma1
- sgene.papers.feng.printed.sigma2
- sgene.papers.feng.reduction
- sgene.papers.feng.reduction.errors(scenario, epsilons)
- sgene.papers.feng.reduction.on_manifold(scenario, w)
- sgene.papers.feng.reduction.predicted_return(scenario, tau)
- sgene.papers.feng.reduction.run_through_threshold(scenario, epsilon, tau)
- sgene.papers.feng.reduction.thin_malaria()
- sgene.papers.feng.regions.PORTRAITS_OF_I
- sgene.papers.feng.regions.REGIONS
- sgene.papers.feng.regions.curve_S(scenario, w)
- sgene.papers.feng.selection
- sgene.papers.feng.selection.fitness
- sgene.papers.feng.selection.fitness_by_strength
- sgene.papers.gweryina.derived
- sgene.papers.gweryina.derived.PLAUSIBLE
- sgene.papers.gweryina.derived.backward_margin
- sgene.papers.gweryina.derived.cubic(matrix)
- sgene.papers.gweryina.derived.fixed_mosquito_lyapunov()
- sgene.papers.gweryina.derived.fold_recruitment(scenario)
- sgene.papers.gweryina.derived.human_jacobian()
- sgene.papers.gweryina.derived.quadratic()
- sgene.papers.gweryina.derived.rate_along_solutions(function)
- sgene.papers.gweryina.derived.sampled_growth_rates(ranges, draws, seed=...)
- sgene.papers.gweryina.derived.second_compound(matrix)
- sgene.papers.gweryina.model
- sgene.papers.gweryina.model.Delta_m
- sgene.papers.gweryina.model.GENOTYPES
- sgene.papers.gweryina.model.I
- sgene.papers.gweryina.model.Im
- sgene.papers.gweryina.model.Nh
- sgene.papers.gweryina.model.R
- sgene.papers.gweryina.model.S
- sgene.papers.gweryina.model.Sm
- sgene.papers.gweryina.model.a
- sgene.papers.gweryina.model.all_alike(scenario)
- sgene.papers.gweryina.model.delta1
- sgene.papers.gweryina.model.delta2
- sgene.papers.gweryina.model.eta
- sgene.papers.gweryina.model.gamma
- sgene.papers.gweryina.model.lambda_h
- sgene.papers.gweryina.model.mu1
- sgene.papers.gweryina.model.mu2
- sgene.papers.gweryina.model.p
- sgene.papers.gweryina.printed
- sgene.papers.gweryina.printed.Phi_m
- sgene.papers.gweryina.printed.alpha
- sgene.papers.gweryina.printed.beta
- sgene.papers.gweryina.printed.compound
- sgene.papers.gweryina.printed.jacobian
- sgene.papers.gweryina.printed.lyapunov_protected
- sgene.papers.gweryina.printed.psi
- sgene.papers.gweryina.printed.quadratic
- sgene.papers.gweryina.printed.tau
- sgene.papers.nakakawa.model
- sgene.papers.nakakawa.model.GENE_FREQUENCY
- sgene.papers.nakakawa.model.I1
- sgene.papers.nakakawa.model.I2
- sgene.papers.nakakawa.model.Lambda2
- sgene.papers.nakakawa.model.Nh
- sgene.papers.nakakawa.model.PREVALENCE
- sgene.papers.nakakawa.model.PREVALENCE_AA
- sgene.papers.nakakawa.model.PREVALENCE_AS
- sgene.papers.nakakawa.model.R
- sgene.papers.nakakawa.model.S1
- sgene.papers.nakakawa.model.S2
- sgene.papers.nakakawa.model.alpha
- sgene.papers.nakakawa.model.epsilon
- sgene.papers.nakakawa.model.gamma1
- sgene.papers.nakakawa.model.k
- sgene.papers.nakakawa.model.mu1
- sgene.papers.nakakawa.primer.ross_macdonald.ross_macdonald
- sgene.papers.nakakawa.primer.surveys
- sgene.papers.nakakawa.primer.surveys.ALLISON
- sgene.papers.nakakawa.primer.surveys.REGIONS
- sgene.papers.nakakawa.primer.surveys.UGANDA
- sgene.papers.nakakawa.primer.time_scales.outbreak(epsilon, w, slow_times, z=...)
- sgene.papers.nakakawa.primer.time_scales.resting_z(w)
- sgene.papers.nakakawa.primer.time_scales.two_fates()
- sgene.papers.nakakawa.treatment.derived
- sgene.papers.nakakawa.treatment.derived.HUMANS
- sgene.papers.nakakawa.treatment.derived.MOSQUITOES
- sgene.papers.nakakawa.treatment.derived.R_T()
- sgene.papers.nakakawa.treatment.derived.backward_margin()
- sgene.papers.nakakawa.treatment.derived.cubic(scenario)
- sgene.papers.nakakawa.treatment.derived.gain_curve(scenario, force, **varied)
- sgene.papers.nakakawa.treatment.derived.lowest_endemic_R_T(scenario, **varied)
- sgene.papers.nakakawa.treatment.derived.quartic()
- sgene.papers.nakakawa.treatment.derived.rate_of_total(states)
- sgene.papers.nakakawa.treatment.derived.sign_changes(polynomial)
- sgene.papers.nakakawa.treatment.derived.stable_endemic(scenario)
- sgene.papers.nakakawa.treatment.derived.steady_state()
- sgene.papers.nakakawa.treatment.printed
- sgene.papers.nakakawa.treatment.printed.N_free
- sgene.papers.nakakawa.treatment.printed.R_T
- sgene.papers.nakakawa.untreated.epidemic
- sgene.papers.nakakawa.untreated.epidemic.at_equilibrium(scenario, quantity, **varied)
- sgene.papers.nakakawa.untreated.epidemic.characteristic_coefficients()
- sgene.papers.nakakawa.untreated.epidemic.coefficients(polynomial, x)
- sgene.papers.nakakawa.untreated.epidemic.neutral_for_R0(scenario)
- sgene.papers.nakakawa.untreated.epidemic.neutral_for_prevalence(scenario, w)
- sgene.papers.nakakawa.untreated.epidemic.prevalence_slope
- sgene.papers.nakakawa.untreated.epidemic.quadratic
- sgene.papers.nakakawa.untreated.evolution
- sgene.papers.nakakawa.untreated.evolution.C11
- sgene.papers.nakakawa.untreated.evolution.C21
- sgene.papers.nakakawa.untreated.evolution.deciding_rates(scenario)
- sgene.papers.nakakawa.untreated.evolution.fitness(scenario, Th1, Th2)
- sgene.papers.nakakawa.untreated.evolution.placed(found, where)
- sgene.papers.nakakawa.untreated.evolution.points(preset)
- sgene.papers.nakakawa.untreated.evolution.slow(preset)
- sgene.papers.nakakawa.untreated.evolution.slow_system(table)
- sgene.papers.nakakawa.untreated.evolution.summary(preset)
- sgene.papers.nakakawa.untreated.model
- sgene.papers.nakakawa.untreated.model.I1
- sgene.papers.nakakawa.untreated.model.I2
- sgene.papers.nakakawa.untreated.model.INFECTION_RATES
- sgene.papers.nakakawa.untreated.model.K
- sgene.papers.nakakawa.untreated.model.Nh
- sgene.papers.nakakawa.untreated.model.PREVALENCE
- sgene.papers.nakakawa.untreated.model.R0
- sgene.papers.nakakawa.untreated.model.R1
- sgene.papers.nakakawa.untreated.model.R2
- sgene.papers.nakakawa.untreated.model.S1
- sgene.papers.nakakawa.untreated.model.S2
- sgene.papers.nakakawa.untreated.model.TRANSMISSION
- sgene.papers.nakakawa.untreated.model.beta1
- sgene.papers.nakakawa.untreated.model.counts
- sgene.papers.nakakawa.untreated.model.delta
- sgene.papers.nakakawa.untreated.model.fast
- sgene.papers.nakakawa.untreated.model.gamma1
- sgene.papers.nakakawa.untreated.model.gamma2
- sgene.papers.nakakawa.untreated.model.m
- sgene.papers.nakakawa.untreated.model.relettered(expression)
- sgene.papers.nakakawa.untreated.model.w
- sgene.papers.nakakawa.untreated.printed
- sgene.papers.nakakawa.untreated.printed.RANGES
- sgene.papers.nakakawa.untreated.printed.TABLE_4_3
- sgene.papers.nakakawa.untreated.printed.beta1_index
- sgene.papers.nakakawa.untreated.runs
- sgene.papers.nakakawa.untreated.runs.STARTS
- sgene.papers.nakakawa.untreated.runs.by_carrier_fraction(gamma2, days, preset=...)
- sgene.papers.nakakawa.untreated.runs.fading(days)
- sgene.papers.nakakawa.untreated.sensitivity
- sgene.papers.nakakawa.untreated.sensitivity.R0_indices(scenario)
- sgene.papers.nakakawa.untreated.sensitivity.RATES
- sgene.papers.nakakawa.untreated.sensitivity.prevalence_indices(scenario)
- sgene.papers.nakakawa.untreated.sensitivity.sobol(w, seed=...)
- sgene.papers.together.family.one_village(village, infected=...)
- sgene.papers.together.gene
- sgene.papers.together.gene.balance(scenario)
- sgene.papers.together.gene.critical_treatment(scenario)
- sgene.papers.together.gene.ends_gene
- sgene.papers.together.gene.ends_malaria
- sgene.papers.together.gene.invasion_fitness(scenario)
- sgene.papers.together.gene.treated(scenario, sigma)
- sgene.papers.together.gene.years_to_halve(scenario, sigma)
- sgene.read_model(path)
- sgene.reproduction_number(scenario)
- sgene.sensitivity_index(quantity, parameter)
- sgene.sensitivity_indices(scenario)
- sgene.simulate(scenario, until=..., *, start=..., times=..., points=..., rtol=..., atol=...)
- sgene.simulate_many(scenario, vary, until=..., *, start=..., times=..., points=..., rtol=..., atol=...)
- sgene.symbols(names)
- sgene.threshold(scenario, parameter, low, high)
- sgene.verify(*selection, jobs=..., progress=...)
- sgene.views.COLOURS
- sgene.views.corrections(paper)
- sgene.views.equilibrium_table(points, *, digits=...)
- sgene.views.flow_diagram(ax, model, positions=..., colours=..., *, bends=..., exits=...)
- sgene.views.formulas(lines)
- sgene.views.gene_plane.gene_portrait(ax, scenario, *, stretch=..., **options)
- sgene.views.gene_plane.plot_regions(ax, scenario, size)
- sgene.views.mark_equilibrium(ax, point, *place)
- sgene.views.parameter_table(scenario)
- sgene.views.phase_portrait(ax, scenario, xlim, ylim, *, points=..., cycles=..., outcome=..., density=..., isoclines=..., shade=...)
- sgene.views.plot_diagram(ax, diagram, state, *, x=..., colour=..., legend=...)
- sgene.views.plot_indices(ax, indices)
- sgene.views.plot_trajectory(ax, run, names=..., **style)
- sgene.views.portrait_legend(figure, **options)
- sgene.views.save_plot(result, path)
- sgene.views.schematics.blood_vessel(ax, *, sickled)
- sgene.views.schematics.generation_tree(ax, mosquitoes, people)
- sgene.views.schematics.inheritance_square(ax, q)
- sgene.views.schematics.life_cycle(ax)
- sgene.views.symbol_table(model)
- sgene.views.table(headings, rows, *, digits=...)
- sgene.views.tex(latex)
- sgene.views.use_style()
- sgene.views.verdict(claim_id)
claims: feng:eq2.7 feng:eq2.10 feng:eq3.3 feng:eq2.13 feng:hyperbolic feng:reduction
  feng:fig4 feng:attractor feng:fig5 feng:fig5-w feng:prop3.1 feng:eq3.10 feng:prop3.2
  feng:eq3.15 feng:eq6.2 feng:boundary feng:fig1 feng:eq3.19 feng:prop3.3 feng:eq3.25
  feng:fig2 feng:prop3.4-count feng:prop3.4-signs feng:prop3.4 feng:fig3 feng:prop3.4-S
  feng:eq6.3 feng:fig6 feng:fig7 feng:eq4.2 feng:thm4.1 feng:thm4.1-restricted feng:table1
  feng:thm4.2 feng:eq5.1 feng:eq5.4 feng:eq5.6 nakakawa:fig1.1 nakakawa:fig1.2 nakakawa:hardy-weinberg
  nakakawa:fig1.3 nakakawa:table2.1 nakakawa:ross-macdonald nakakawa:thm3.2.1 nakakawa:thm3.2.2
  nakakawa:thm3.2.2-order nakakawa:fig4.1 nakakawa:table4.1 nakakawa:table4.2 nakakawa:thm4.3.1
  nakakawa:eq4.10 nakakawa:eq4.12 nakakawa:eq4.15 nakakawa:thm4.4.1 nakakawa:global
  nakakawa:endemic-point nakakawa:fig4.2 nakakawa:fig4.3 nakakawa:fig4.4 nakakawa:fig4.5
  nakakawa:fig4.6 nakakawa:fig4.7 nakakawa:fig4.8 nakakawa:fig4.9 nakakawa:fig4.10
  nakakawa:eq4.16 nakakawa:table4.3 nakakawa:identities nakakawa:fig4.11 nakakawa:fig4.12
  nakakawa:ranking nakakawa:eq4.20 nakakawa:eq4.30 nakakawa:eq4.29 nakakawa:prop4.8.1
  nakakawa:prop4.8.2 nakakawa:eq4.32 nakakawa:eq4.44 nakakawa:fig4.23 nakakawa:prop4.8.3
  nakakawa:prop4.8.4 nakakawa:eq4.41 nakakawa:prop4.8.5 nakakawa:fig4.13 nakakawa:fig4.14
  nakakawa:eq4.42 nakakawa:eq4.42-root nakakawa:table4.4 nakakawa:equal-rates nakakawa:bistability
  nakakawa:fig4.15 nakakawa:fig4.16 nakakawa:eq4.43 nakakawa:fig4.17 nakakawa:fig4.18
  nakakawa:fig4.19 nakakawa:fig4.20 nakakawa:fig4.21 nakakawa:fig4.22 nakakawa:fig5.1
  nakakawa:thm5.2.1 nakakawa:table5.1 nakakawa:RT nakakawa:RT-parts nakakawa:eq5.12
  nakakawa:eq5.13 nakakawa:thm5.2.3 nakakawa:eq5.15 nakakawa:eq5.17 nakakawa:eq5.18
  nakakawa:eq5.19 nakakawa:eq5.20 nakakawa:thm5.2.2 nakakawa:thm5.2.4 nakakawa:forward
  nakakawa:fig5.2 nakakawa:fig5.3 nakakawa:fig5.4 nakakawa:fig5.5 nakakawa:fig5.6
  nakakawa:fig5.7 nakakawa:fig5.8 nakakawa:fig5.9 nakakawa:fig5.10 nakakawa:gene-floor
  nakakawa:fig5.11 nakakawa:fig5.12 nakakawa:fig5.13 gweryina:fig1 gweryina:table1
  gweryina:table2 gweryina:eq6 gweryina:eq16 gweryina:eq16-F gweryina:eq7 gweryina:eq15
  gweryina:cases gweryina:fig2-R gweryina:fig2 gweryina:backward gweryina:eq17 gweryina:eq18
  gweryina:eq21 gweryina:prop1-fixed gweryina:prop1 gweryina:thm1 gweryina:fig3-R
  gweryina:fig3 gweryina:prop2 gweryina:prop3-fixed gweryina:prop3 gweryina:prop4
  gweryina:prop5 gweryina:fig4 gweryina:fig5 gweryina:fig6 gweryina:fig7 gweryina:fig8
  gweryina:fig8-reading adeyemi:fig1 adeyemi:table1 adeyemi:feasible adeyemi:lipschitz
  adeyemi:bound adeyemi:thm2 adeyemi:interval adeyemi:thm1 abdurrahman:fig1 abdurrahman:table1
  abdurrahman:eq21 abdurrahman:eq33 abdurrahman:eq36 abdurrahman:eq43 abdurrahman:eq56
  abdurrahman:global-stability abdurrahman:endemic abdurrahman:fig2 abdurrahman:fig3
  abdurrahman:fig4 abdurrahman:sensitivity
explorers: backward hopf slow sensitivity treatment picard threshold
presets:
  feng: eq6.1 fig5 cycle
  feng-fast: eq6.1
  feng-slow: eq6.2 eq6.3 three-on-axis doomed-V bistable-II cycle fig3-I fig3-II fig3-III
    fig3-IV fig3-V fig7-IV fig7-V I-a I-b I-c I-d I-e I-f I-g I-h I-i I-j
  nakakawa-treatment: table5.1 fig5.4 fig5.5 fig5.8 backward three
  gweryina: table2 table2-AS table2-SS fig2 backward fig3 fig3-found fig4 fig5 hopf
  gweryina-mixed: table2 untreated
  adeyemi: borrowed untreated unit
  abdurrahman: borrowed backward
commands:
  build: --out --set --only --jobs
  notebooks: ''
  verify: --json
  models: --json
  analyse: --preset --params --set --start --json --plot
  simulate: --until --points --preset --params --set --start --json --plot
  bifurcate: --vary --preset --params --set --start --json --plot
  export: --format --out --until --preset --params --set --start
notebook parameters:
  book/primer/biology: toll generation_years
  book/primer/thresholds: biting_rate params_file changes
  book/primer/time-scales: epsilon carriers
  book/feng/index: b params_file changes
  book/feng/manifold: factor params_file changes
  book/feng/equilibria: preset b params_file changes
  book/feng/portraits: preset params_file changes
  book/feng/cycles: b params_file changes
  book/feng/table: preset b params_file changes
  book/feng/fitness: m2 theta2 params_file changes
  book/nakakawa/index: b params_file changes
  book/nakakawa/fast: preset gamma2 params_file changes
  book/nakakawa/sensitivity: w params_file changes
  book/nakakawa/slow: preset nu params_file changes
  book/nakakawa/portraits: preset b params_file changes
  book/nakakawa/treatment: epsilon params_file changes
  book/nakakawa/treatment-backward: alpha eta params_file changes
  book/nakakawa/treatment-gene: a eta params_file changes
  book/gweryina/index: preset p params_file changes
  book/gweryina/backward: mu1 params_file changes
  book/gweryina/local: mu2 params_file changes
  book/gweryina/hopf: p until params_file changes
  book/gweryina/global: eta until params_file changes
  book/gweryina/genotypes: frequency until params_file changes
  book/adeyemi/index: sigma params_file changes
  book/adeyemi/picard: radius params_file changes
  book/abdurrahman/index: q params_file changes
  book/abdurrahman/stability: gamma3 params_file changes
  book/abdurrahman/control: bites_stopped mosquito_deaths params_file changes
  book/together/family: days_immune params_file changes
  book/together/treatment: treatment nu params_file changes
  book/guide/any-model: model_file params_file changes vary low high show
