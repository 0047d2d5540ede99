package ihtnet.plugins.folder;

import ihtnet.plugins.Plugin;
import ihtnet.spi.AtomicFile;
import ihtnet.spi.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The state of the plug-in folder and its changes, for one thread. Nothing is kept in the folder
 * but the plug-ins themselves, so it may be read-only or shared with other copies of the workbench.
 */
final class Folder {
  private final Path path;
  private final Admission admission;
  private final Map<String, Slot> slots = new TreeMap<>();
  private Map<String, Stamp> lastSeen = Map.of();
  private boolean unreadable;
  private boolean unreadableReported;

  Folder(Path path, Admission admission) {
    this.path = path;
    this.admission = admission;
  }

  /** Brings what is in service into line with the files. */
  void sync() {
    look();
    apply(lastSeen);
  }

  /** Like {@link #sync}, but waits out a copy: it acts only if the last look saw the same. */
  void syncIfSettled() {
    Map<String, Stamp> before = lastSeen;
    look();
    if (lastSeen.equals(before)) {
      apply(lastSeen);
    }
  }

  /** A folder that cannot be listed, as on a network drive that drops out, changes nothing. */
  private void look() {
    try {
      SortedMap<String, Stamp> stamps = Stamp.ofFolder(path);
      stamps.keySet().removeIf(file -> !slots.containsKey(file) && !admission.recognises(file));
      lastSeen = stamps;
      unreadable = false;
    } catch (IOException e) {
      unreadable = true;
    }
  }

  private void apply(Map<String, Stamp> stamps) {
    List<Slot> gone = slots.values().stream().filter(s -> !stamps.containsKey(s.file())).toList();
    gone.forEach(this::drop);
    List<Slot> changed = new ArrayList<>();
    stamps.forEach(
        (file, stamp) -> {
          Slot slot = slots.computeIfAbsent(file, Slot::new);
          if (slot.restamp(stamp)) {
            changed.add(slot);
          }
        });
    if (!gone.isEmpty() || !changed.isEmpty()) {
      settle(changed);
    }
  }

  /**
   * Tries the changed files, and those with a problem, until none gets further: a library may come
   * after its user, and a name may have become free. Older files go first, so that a restart
   * settles a duplicate name as the running workbench did.
   */
  private void settle(List<Slot> changed) {
    List<Slot> untried = new ArrayList<>(changed);
    boolean progress = true;
    while (progress) {
      progress = false;
      List<Slot> queue = new ArrayList<>(slots.values());
      queue.sort(Comparator.comparing(slot -> slot.stamp().modified()));
      for (Slot slot : queue) {
        boolean stranded = slot.isStopped();
        if (stranded) {
          slot.serve(null);
        }
        if (untried.remove(slot) || stranded || slot.hasProblem()) {
          progress |= load(slot);
        }
      }
    }
  }

  /** Whether another version went into service. */
  private boolean load(Slot slot) {
    Live old = slot.live();
    try {
      Copy copy = admission.copy(path.resolve(slot.file()));
      if (old != null && old.hash().equals(copy.hash())) {
        copy.close();
        slot.serve(old);
        return false;
      }
      slot.serve(admission.admit(copy, old, slots.values(), false));
      return true;
    } catch (Rejection e) {
      slot.reject(e);
    } catch (RuntimeException | LinkageError e) {
      slot.reject(new Rejection("it cannot be loaded (" + e + ")"));
    }
    return false;
  }

  private void drop(Slot slot) {
    slots.remove(slot.file());
    slot.serve(null);
  }

  /** The problems that the user has not been told of. */
  List<String> takeWarnings() {
    List<String> warnings = new ArrayList<>();
    if (unreadable && !unreadableReported) {
      warnings.add("cannot list the plug-in folder " + path + "; it must be a readable folder");
    }
    unreadableReported = unreadable;
    for (Slot slot : slots.values()) {
      if (slot.takeNews()) {
        Plugin plugin = slot.toPlugin();
        warnings.add(
            "plug-in " + slot.file() + " is not loaded: " + plugin.problem() + survivor(slot));
      }
    }
    return warnings;
  }

  private static String survivor(@Nullable Slot slot) {
    Live live = slot == null ? null : slot.live();
    return live == null ? "" : ". Version " + live.version() + " stays in service";
  }

  List<Plugin> list() {
    return slots.values().stream().map(Slot::toPlugin).toList();
  }

  Plugin install(Path file) {
    return put(file, false);
  }

  Plugin update(Path file) {
    return put(file, true);
  }

  private Plugin put(Path file, boolean update) {
    Slot replaced = null;
    try {
      if (Files.isDirectory(file)) {
        throw new Rejection("it is a folder; name the jar, which 'mvn package' puts in target");
      }
      String name = file.getFileName().toString();
      if (!admission.recognises(name)) {
        throw new Rejection("a plug-in is a .jar or a model file, such as .ihtm or .onnx");
      }
      try (Copy copy = admission.copy(file)) {
        Slot namesake = slots.get(name);
        Live current = namesake == null ? null : namesake.live();
        if (current != null && !update && !current.hash().equals(copy.hash())) {
          throw new Rejection("another " + name + " is installed; replace it with 'plugin update'");
        }
        replaced = update && current == null ? predecessor(copy) : namesake;
        return replace(replaced, copy);
      }
    } catch (Rejection e) {
      String verb = update ? "update from " : "install ";
      throw new InputException(
          "cannot " + verb + file + ": " + e.explanation() + survivor(replaced), e);
    }
  }

  /** What an update replaces, where no file of its name serves: versions are often in the name. */
  private Slot predecessor(Copy copy) throws Rejection {
    Slot found = slots.get(copy.name());
    if (Admission.isJar(copy.name())) {
      String identity = JarChecks.symbolicName(copy.path());
      for (Slot slot : slots.values()) {
        if (slot.live() instanceof LiveJar jar && identity.equals(jar.bundle().getSymbolicName())) {
          found = slot;
        }
      }
    }
    if (found == null) {
      throw new Rejection(
          "nothing installed has its file name or bundle name; use 'plugin install'");
    }
    return found;
  }

  /** Proves the new version, then writes its file, and only then lets go of the old one. */
  private Plugin replace(@Nullable Slot replaced, Copy copy) throws Rejection {
    Live old = replaced == null ? null : replaced.live();
    Live candidate = admission.admit(admission.copy(copy.path()), old, slots.values(), true);
    try {
      store(copy);
      if (replaced != null && !replaced.file().equals(copy.name())) {
        delete(replaced);
      }
    } catch (RuntimeException e) {
      candidate.withdraw();
      throw e;
    }
    if (replaced != null) {
      drop(replaced);
    }
    Slot slot = slots.computeIfAbsent(copy.name(), Slot::new);
    slot.serve(candidate);
    sync();
    return slot.toPlugin();
  }

  private void store(Copy copy) {
    Path target = path.resolve(copy.name());
    try (AtomicFile file = AtomicFile.create(target)) {
      try {
        Files.copy(copy.path(), file.stream());
      } catch (IOException e) {
        throw file.failure(e);
      }
      file.commit();
    }
  }

  private void delete(Slot slot) {
    Path file = path.resolve(slot.file());
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw new InputException("cannot delete " + file + "; is the folder read-only?", e);
    }
  }

  Plugin remove(String name) {
    Slot slot = find(name);
    Plugin removed = slot.toPlugin();
    delete(slot);
    sync();
    return removed;
  }

  private Slot find(String name) {
    List<Predicate<Slot>> readings =
        List.of(
            slot -> name.equals(slot.file()) || name.endsWith(File.separator + slot.file()),
            slot -> slot.algorithms().stream().anyMatch(a -> a.name().equals(name)),
            slot -> slot.file().replaceFirst("\\.[^.]*$", "").equals(name));
    for (Predicate<Slot> reading : readings) {
      List<Slot> matches = slots.values().stream().filter(reading).toList();
      if (matches.size() == 1) {
        return matches.get(0);
      }
      if (matches.size() > 1) {
        List<String> files = matches.stream().map(Slot::file).toList();
        throw new InputException(
            "'" + name + "' may mean " + String.join(" or ", files) + "; name the file");
      }
    }
    throw new InputException(
        "no plug-in is named '"
            + name
            + "'; "
            + path
            + " holds "
            + (slots.isEmpty() ? "none" : String.join(", ", slots.keySet())));
  }
}
