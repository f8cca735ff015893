package org.penaltylab.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finitely many sets in place of continua. Every other set keeps its number. A continuum leaves the
 * whole space in its place, and the sets that were chosen from it come after all others.
 */
public final class Sample {
  /** X(t) of the continuum that is set number {@code origin} of the problem. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Member(long origin, Continuum continuum, double[] t, Constraints set) {
    public Member(long origin, Continuum continuum, double[] t) {
      this(origin, continuum, t, continuum.at(t));
    }

    public Member movedTo(double[] other) {
      return new Member(origin, continuum, other);
    }
  }

  private final Intersection others;
  private final List<Member> members;

  private Sample(Intersection others, List<Member> members) {
    this.others = others;
    this.members = List.copyOf(members);
  }

  /** With no set of any continuum. */
  public static Sample empty(Intersection sets) {
    Constraints space =
        Slabs.of(new double[sets.dimension()], Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    List<Constraints> kept =
        sets.stated().families().stream()
            .map(set -> set instanceof Continuum ? space : set)
            .toList();
    return new Sample(new Intersection(sets.dimension(), kept), List.of());
  }

  /** With about so many equally spaced sets of each continuum. */
  public static Sample even(Intersection sets, int count) {
    List<Member> members = new ArrayList<>();
    sets.continua()
        .forEach(
            (j, continuum) ->
                continuum
                    .grid(continuum.parameters().size() == 1 ? count : 1 + (int) Math.sqrt(count))
                    .forEach(t -> members.add(new Member(j, continuum, t))));
    return empty(sets).with(members);
  }

  /** For a picture or a start: the sets, with a few dozen in place of each continuum. */
  public static Intersection rough(Intersection sets) {
    return sets.continua().isEmpty() ? sets : even(sets, 37).sets();
  }

  /**
   * For a picture: the sets, with each continuum replaced by its set that seems furthest from x.
   */
  public static Intersection furthestFrom(Intersection sets, double[] x) {
    if (sets.continua().isEmpty()) {
      return sets;
    }
    return new Intersection(
        sets.dimension(),
        sets.stated().families().stream()
            .map(
                set ->
                    set instanceof Continuum all
                        ? all.set(new WorstParameter(all, x).roughly())
                        : set)
            .toList());
  }

  /** With these in place of its members. */
  public Sample with(List<Member> chosen) {
    return new Sample(others, chosen);
  }

  public List<Member> members() {
    return members;
  }

  public Intersection sets() {
    return others.plus(members.stream().map(Member::set).toList());
  }

  /** Set j of {@link #sets}, if it comes from a continuum. */
  public Optional<Member> member(long j) {
    return j < others.count()
        ? Optional.empty()
        : Optional.of(members.get((int) (j - others.count())));
  }

  /** The number in the problem of set j of {@link #sets}. */
  public long origin(long j) {
    return member(j).map(Member::origin).orElse(j);
  }
}
