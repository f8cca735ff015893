package org.penaltylab;

import java.nio.file.Path;
import org.penaltylab.figures.Player;
import org.penaltylab.figures.Showable;
import org.penaltylab.figures.View;
import org.penaltylab.figures.landscape.IterateFilm;
import org.penaltylab.solvers.methods.MethodRun;
import org.penaltylab.work.Require;

/**
 * Frames under a slider and a play button, in less than 3 MB of HTML. It needs no kernel and no
 * network; where scripts do not run, as in an untrusted notebook, it shows one frame.
 */
public final class Animation implements Showable {
  private final String title;
  private final View.Film film;

  Animation(String title, View.Film film) {
    this.title = title;
    this.film = film;
  }

  Animation(MethodRun run, int steps, int frames) {
    this("the first steps of " + run.method().name(), IterateFilm.of(run, steps, frames));
  }

  static void requireCount(int count, int least, int most, String name) {
    if (Require.atLeast(least, count, name) > most) {
      throw new IllegalArgumentException(
          name + " is " + count + ", and the limit is " + most + ".");
    }
  }

  /** Writes a page of HTML that plays by itself in any browser, and returns the file. */
  public Path save(Path file) {
    return Player.save(title, film, file);
  }

  @Override
  public View view() {
    return film;
  }

  @Override
  public String toString() {
    return "Animation: " + title;
  }
}
