package ihtnet.plugins.folder;

/** Why a file cannot serve, and the cure, in words that follow the file's name and a colon. */
final class Rejection extends Exception {
  private static final long serialVersionUID = 1;

  Rejection(String explanation) {
    super(explanation);
  }

  String explanation() {
    return String.valueOf(getMessage());
  }
}
