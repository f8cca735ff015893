package org.penaltylab.formula.guesses;

import java.util.regex.Pattern;
import org.penaltylab.formula.syntax.Token;

/** What a name is usually used for. A guess from the look of a name is made with one of these. */
public enum Convention {
  /** An index, even where no loop binds it. */
  INDEX("[ijk]"),
  /** The subscript of x_i or x_ij. */
  INDICES("[ijk]{1,2}"),
  /** An index, where a loop may begin without its "for". */
  LOOP_INDEX("[ijkl]"),
  /** Two indices that a ∑ runs together. */
  LOOP_INDICES("[ijkl]{2}"),
  /** An index, once it stands in a subscript of a vector. */
  SUBSCRIPT("[ijklst]"),
  /** What may stand beside an index in the subscript of a matrix. */
  POSITION("[ijklnm\\d]"),
  /** The 12 of x12, where x is a matrix. */
  ROW_AND_COLUMN("[1-9]{2}"),
  /** Beside x1 and x2, what follows the x of a name that may stand for each of them. */
  ANY_ENTRY("(_?[ijk]|_[lstn])?"),
  /** A second parameter of a continuum, where it follows the first without a "for". */
  PARAMETER("[rstuv]\\d?|[θφϕψωτ]|theta|phi|psi|omega|tau"),
  /** A name that more often runs through a continuum than it is a bounded variable. */
  RUNNING("[stθφωτ]|theta|phi|omega|tau"),
  SIZE("[nmdN]"),
  /** Coefficients, which are data that were forgotten rather than variables. */
  DATA("[a-dA-DQ]"),
  VARIABLE("[xyzw]"),
  /** The variable, where other names are data. */
  MAIN_VARIABLE("[xw]"),
  /** Coordinates that are run together, as in 2xy. */
  COORDINATES("xyz?|xz|yz|zx|yx|zy"),
  MATRIX("\\p{Lu}.*"),
  /** Before a bracket this is a function, never a factor. */
  FUNCTION("[fgh]|\\p{L}{2}.*"),
  /** Before a bracket this may be either. */
  FUNCTION_OR_FACTOR("[fgh]\\d+|[fgh]_.*|[FGHφϕψΦΨΓζ]\\d*"),
  /** Functions of other languages and of books, whether or not a formula may call them. */
  WELL_KNOWN_FUNCTION(
      "(?i)(a|ar|arc)?(sin|cos|tan|cot|sec|csc)h?|exp|log|ln|lg|sqrt|cbrt|abs|ceil|ceiling|floor|round"
          + "|sign|sgn|erfc?|sinc|relu|sigmoid|logit|logsumexp|det|trace|diag|prod|mean"),
  /** Functions that jump. */
  STEP_FUNCTION("(?i)ceil|ceiling|floor|round|trunc|sign|sgn|mod|rem|heaviside"),
  /** What a book says of its variables in words. */
  KIND(
      "integers?|integral|binary|free|urs|unrestricted|non(?:negative|positive)"
          + "|symmetric|psd|PSD|semidefinite");

  private final Pattern names;

  Convention(String names) {
    this.names = Pattern.compile(names);
  }

  public boolean fits(String name) {
    return names.matcher(name).matches();
  }

  public boolean fits(Token token) {
    return token.isName() && fits(token.text());
  }
}
