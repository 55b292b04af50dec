"""
The thresholds by which the package chooses between methods, each with its reason.

No answer depends on a threshold, although a certificate may name another witness. The sizes at which a call is refused
are in :mod:`.limits`. A test that needs another value sets the attribute of :data:`THRESHOLDS`.
"""


class Thresholds:
    """The values of all thresholds, grouped by the question that they serve."""

    # --- The cost of a Gröbner basis, as ``Presentation.basis_cost`` estimates it. The unit is one operation on a term.

    # Generators with 256 terms in all have this cost, and Singular finds their basis in a few milliseconds. Up to this
    # cost the basis is computed at once. Above it, the methods that avoid a basis are tried first.
    cheap_basis = 256**2 // 4

    # Even a few generators can have a slow basis if they are longer than a 4-minor, as in Richardson ideals. The fourth
    # power of the number of their variables is then added to the cost.
    long_generator_terms = 24

    # Linear algebra in weight spaces may cost as much as the basis, plus this amount (about 10 ms). Even short
    # generators can have a slow basis.
    least_budget = 10**5

    # With this many terms in its equations, the elimination for an orbit's generators takes some hundredths of a
    # second. The generators of a larger orbit are not computed merely to estimate a cost.
    quick_elimination_terms = 18

    # If the requested degree is over this multiple of the generators' degree, a truncated basis saves little. The
    # full basis is then computed and cached.
    truncation_factor = 4

    # The fixed cost of one call to Singular, about 4 ms.
    singular_call_cost = 8000

    # --- Linear algebra in weight spaces. Costs are again in operations on terms.

    # The cost in Python of starting to list the monomials of one weight.
    monomial_search_cost = 400

    # The cost in Python of handling one vector or monomial.
    vector_cost = 10

    # The cost in Python of visiting one weight.
    weight_cost = 100

    # Gaussian elimination costs at least this much for each term of each multiple of a generator.
    elimination_cost_per_term = 4

    # A minor of 7 rows has 5,040 terms. Recognition expands a larger minor only if a generator is as long.
    largest_tested_minor = 7

    # Generators of this many distinct weights are added up, and tested for stability as one polynomial. Longer sums
    # are slow to reduce, and shorter sums need more reductions.
    weights_per_sum = 128

    # --- Buchberger's algorithm in the kernel, on S-pairs of chosen weights.

    # A first attempt, before the windows or the weight spaces, may do this much work for each term of the generators.
    # That takes a few times as long as reading the generators.
    pairs_work_per_term = 300

    # A basis can grow far past its short generators, and the estimate of its cost is then too low. The kernel finds
    # the low degrees of such a basis many times sooner than Singular does. So it may do this much more work on them,
    # which takes about three seconds.
    pairs_work_for_low_degrees = 3 * 10**7

    # Building a generator from boxes or partitions costs about this much for each term. Windows may use as much first.
    expansion_cost_per_term = 20

    # If the kernel's table of monomials passes this many bytes, Singular takes over. Growing it needs twice the room.
    pairs_bytes = 2 * 10**8

    # The kernel's budget does not count the length of coefficients. With longer denominators, Singular takes over.
    pairs_denominator_bits = 64

    # --- The search for a crystalline order.

    # With at most this many variables, one basis costs no more than the windows that could spare it.
    variables_before_windows = 12

    # Up to 4 by 4, the search on an ideal with a cheap basis is as quick as the searches in its windows.
    variables_without_windows = 16

    # The cost of restricting an ideal to one window.
    window_cost = 200

    # Each order that has failed adds about this cost to the solver's search for the next order.
    solver_cost_per_failure = 10_000

    # Each violation costs normal forms, and further violations from the same basis rarely exclude more orders.
    violations_per_round = 4

    # Most searches end within this many orders from the solver. Their certificates are simpler without choices of
    # components, so choices are listed only in later rounds.
    rounds_without_choices = 8

    # The three usual orders, the eight rounds above, and two rounds with choices. Every window gets this many orders.
    short_search = 13

    # A longer search in one window may use this share of the remaining work, so that easier windows get a turn.
    share_of_one_window = 1 / 8

    # The windows of one shape may use this share of the remaining work. There can be very many, and all may pass.
    share_of_one_shape = 1 / 2

    # Once the usual orders have failed, the search needs many more bases. Windows may first use the work of this many.
    bases_before_learning = 25

    # Each choice of components costs an echelon form in each weight. With this many monomials, listing the choices
    # takes some tenths of a second.
    monomials_in_choices = 1500

    # The same time is reached with this many choices.
    choices_at_once = 200

    # Algorithm 3.5 checks this many generators in about a second, and its time grows as their square. For more
    # generators, ``verify()`` checks the hypotheses of a theorem, or else searches the completions.
    monomials_verified_literally = 100

    # Bitableaux per membership test: enough to pay for a call to Singular, and few enough to stop early.
    bitableaux_at_once = 200

    # --- Characters and multiplicity-freeness.

    # Past this degree, one call to lrcalc may take long, and such a call cannot be interrupted.
    largest_restricted_degree = 60

    # Listing this many highest-weight monomials takes about as long as the solver's easiest question.
    monomials_before_the_solver = 2000

    # Nearly all repeated weights appear by this degree, where a weight uses too few lines to need a large basis.
    early_repeat_degree = 3

    # A large group repeats few weights in the ring, and late: GL3 x (GL2 x GL2) first does so in degree 6. So the
    # first search for a repeat continues until it has tried this many weights.
    early_repeat_weights = 50

    # The first search for a repeat ends in this degree at the latest, a little past that degree 6.
    last_early_repeat_degree = 8

    # Without a crystalline order, each weight costs a sum over the Weyl group. The search for a repeat gives up in
    # this degree, after some seconds.
    last_repeat_degree = 12

    # For the same reason, that search also gives up after this many weights.
    repeat_weights = 3000

    # --- Hilbert series and K-polynomials.

    # An automaton with this many states is summed in about 0.1 s. Long, thin ideals stay below this size. Many
    # overlapping minors pass it, and there the pivot algorithm is up to 50 times faster.
    automaton_states = 10**4

    # With this few generators in the initial ideal, the sum over monomials is quick, and no other method is tried.
    generators_for_monomial_sum = 30

    # Each term of a character is multiplied by the whole denominator, which pays only up to this many terms.
    character_terms_for_product = 3000

    # --- Straightening.

    # Straightening by rows visits up to 2^d divisors of a monomial of degree d, and elimination takes a step for each
    # monomial of the weight. The two were measured to break even at about this many monomials for each divisor.
    straightening_monomials_per_divisor = 4

    # Elimination holds the square of this many coefficients, so larger weight spaces are straightened by rows.
    straightening_elimination = 4000

    # --- Betti tables.

    # The Koszul engine takes ranks modulo the largest suitable prime up to this one, which is the largest that its
    # 16-bit arithmetic allows. A smaller prime lowers more ranks, and those are then taken again over the field.
    koszul_prime = 16381

    # With this many variables, a table's limits are checked after each degree of the Gröbner basis. With fewer, a frame
    # seldom passes the limit: that of the permanents in 4 by 5 is a tenth of it.
    variables_for_a_large_frame = 24

    # Up to this many non-zero entries, elimination in Python gives an exact rank sooner than FLINT gets the matrix.
    entries_without_flint = 300

    # Singular resolves a frame of this size in some seconds, unless its coefficients swell. Past it, the Koszul engine
    # was faster on every ideal tried, and so it runs to the end.
    small_frame = 10**4

    # On a small frame the engine gives way to Singular after this many ticks, of about a millisecond each, and this
    # many more for each critical cell. Its weight spaces can be large although the frame is small.
    koszul_least_ticks = 300
    koszul_ticks_per_cell = 2

    # --- The worker process.

    # Sending a term takes 2 or 3 microseconds, and a fork about 40 ms. A new worker inherits any longer input.
    terms_sent = 20_000

    # After a job this long, the worker ends and so returns its memory. The next fork adds under 1% to the time.
    long_job_seconds = 10

    # Building a polynomial cannot be interrupted. A piece of this size is built in under 0.1 s.
    piece_bytes = 2**18

    # Both processes keep this many rings and bases from earlier jobs, which is enough for one search.
    kept_objects = 64

    # The kept polynomials have at most this many terms, which take some tens of megabytes.
    kept_terms = 10**5

    # Singular multiplies this many pairs of terms in about 0.1 s, and one multiplication cannot be interrupted.
    terms_multiplied_at_once = 10**5

    # Interrupts wait while z3 reads conditions, and z3 reads this many in a few hundredths of a second.
    conditions_at_once = 2000

    # A step shows a progress line once it has taken this long. A shorter step would only make the screen flicker.
    progress_delay_seconds = 1.0

    # The line of a step that reports no progress of its own counts seconds.
    progress_tick_seconds = 1.0

    # --- When a result describes an ideal in words, and lists no generators. Saved files and doctests rely on these.

    # Listing the antidiagonals of this many minors takes about 10 ms, longer than any answer from the boxes takes.
    listed_minors = 2000

    # Building more generators from partitions takes over a second, which is too long to wait for a ``repr``.
    listed_generators = 10**4

    # Expanding generators with more terms also takes over a second.
    listed_terms = 10**6

    # Up to this many terms in its equations, an orbit's elimination takes a second at most. The graph K_4 has 28.
    listed_orbit_terms = 28

    # Up to this number of pasted generators, a certificate lists the initial ideal. Above it, it cites the theorem.
    listed_pasted_generators = 2000

    # A generating function prints as one fraction if it is a sum of at most this many, which add in under a second.
    displayed_fractions = 200

    # For the same reason, no numerator along the way may have more terms than this.
    displayed_numerator_terms = 5000


THRESHOLDS = Thresholds()
