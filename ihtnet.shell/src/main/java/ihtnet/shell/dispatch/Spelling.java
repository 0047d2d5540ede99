package ihtnet.shell.dispatch;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.jline.utils.Levenshtein;

/** Guesses what a mistyped word was meant to be. */
final class Spelling {
  private static final int MOST_EDITS = 2;

  private Spelling() {}

  static Optional<String> closest(String typed, Collection<String> known) {
    String word = typed.toLowerCase(Locale.ROOT);
    int allowed = Math.min(MOST_EDITS, word.replace("-", "").length() / 2);
    return known.stream()
        .filter(
            name ->
                Levenshtein.distance(word, name) <= allowed
                    || (word.length() > 3 && name.startsWith(word)))
        .min(Comparator.comparingInt(name -> Levenshtein.distance(word, name)));
  }
}
