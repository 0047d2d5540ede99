package ihtnet.core.run;

/** An algorithm left in the middle of a run, and no other version took its place. */
public final class RemovedException extends Exception {
  private static final long serialVersionUID = 1;

  RemovedException(Role role, String name) {
    super(role + " " + name + " was removed during the run");
  }
}
