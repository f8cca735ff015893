package org.penaltylab;

/** What {@code help()} prints. It has to fit one screen. */
final class Guide {
  static final String TEXT =
      """
      PenaltyLab: minimise f over X = X₁ ∩ … ∩ Xₘ by minimising f + λh, h = (1/2m) Σ dist²(x, Xⱼ).

      State    var p = minimize("x^2 y^2").subjectTo("x + 4y <= 7", "x >= 1", "y >= 1").searchIn(-1, 4);
               or a cell that starts with %%problem p, in plain text or LaTeX; also maximize(…)
               problem("minimize ||A x - b||^2 s.t. x[i] >= x[i+1] for i in 1..3", data)
               f:    quadratic(Q, c)  distanceTo(c)  logistic(data).l2(ℓ)  objective(d, x -> …)
               sets: halfSpaces(A, b)  hyperplanes(A, b)  box(lo, hi)  ball(c, r)  simplex(d)
                     randomLinear(m, d, seed)  union(…)  set(d, x -> projection)
               data: dataset("a1a")  readLibsvm(path)  readCsv(path, "label")  problem(path)
      Solve    p.solve()  p.penalized(λ).solve()  p.project(x)      then .x()  .status()  .message()
      Look     p.landscape(λ)  p.surface(λ)  p.explore()  p.playground()
      Sweep    var s = p.sweep(logspace(1, 1e6, 40));               s  s.table()  s.plot()
      Theory   s.check()  p.constants()  boundsTable()  p.penalized(λ).inexact()
      Which λ  p.solve().kkt()  p.lambdaFor("h", 1e-9)  s.plotMultipliers()  s.price()  p.zigzag()
      Yours    var b = bound("h <= K/(3 λ^2)");         s.check(b)  s.bounds(b)  counterexample(b)
      Compare  p.comparePenalties()  p.penalized(λ, logBarrier())  quadraticPenalty()  exactPenalty()
      Methods  p.penalized(λ).solve(sgd().epochs(50).seed(1))       then .plot()  .play()
               p.race(increasingPenalty(svrg()), shiftedSets(svrg()), projected(svrg()), sppg())
      Sliders  interact(logSlider("λ", 1, 1e4), λ -> p.landscape(λ))     also slider(…)  dropdown(…)
               add .play() for a slider that needs no kernel
      Save     s.plot().size(900, 600).save(Path.of("table1.pdf"))  save(s.table(), Path.of("s.csv"))
      Stop     interrupt the kernel; lastSweep() and lastRace() keep the part that was done

      A cell shows its value if it ends in an expression. Tab completes, Shift-Tab explains.
      """;

  private Guide() {}
}
