package ihtnet.io.matlab;

import ihtnet.io.Input;
import ihtnet.io.ReadOptions;
import ihtnet.io.array.FileLimits;
import ihtnet.io.array.Numbers;
import ihtnet.io.array.Shape;
import ihtnet.io.array.Variable;
import ihtnet.spi.InputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader.EntryFilter;
import us.hebi.matlab.mat.format.Mat5Reader.EntryHeader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/**
 * The numeric arrays of a level 5 file, read with MFL. That loads a variable whole, so matrices are
 * listed by their headers and only the chosen one is loaded. Structs and cells must be loaded to
 * see what they hold.
 */
final class Mat5Variables {
  private static final Set<MatlabType> NUMERIC =
      EnumSet.range(MatlabType.Double, MatlabType.UInt64);

  private final Input input;
  private final Path file;
  private final List<Variable> variables = new ArrayList<>();
  private boolean hasContainers;
  private long allocated;

  Mat5Variables(Input input) throws IOException {
    this.input = input;
    this.file = input.file();
  }

  /** The arrays. Structs and cells stay closed if {@code --var} names a plain matrix. */
  List<Variable> list(ReadOptions options) {
    LibraryFaults.guard(input, this::listMatrices);
    String wanted = options.variable().orElse(null);
    if (hasContainers && variables.stream().noneMatch(variable -> variable.name().equals(wanted))) {
      try {
        LibraryFaults.guard(input, this::listContainers);
      } catch (InputException e) {
        if (variables.stream().noneMatch(variable -> variable.shape().isComplex())
            || wanted != null) {
          throw e;
        }
        allocated = 0;
        options.warnings().accept(input.name() + ": its structs and cells could not be searched");
      }
    }
    return variables;
  }

  private MatFile listMatrices() throws IOException {
    Mat5Sizes.check(input, file);
    return load(
        header -> {
          hasContainers |= isContainer(header);
          if (NUMERIC.contains(header.getType()) && !header.isLogical()) {
            addUnloaded(header);
          }
          return false;
        });
  }

  private MatFile listContainers() throws IOException {
    MatFile containers = load(Mat5Variables::isContainer);
    containers.getEntries().forEach(entry -> addLoaded(entry.getName(), entry.getValue()));
    return containers;
  }

  private static boolean isContainer(EntryHeader header) {
    return header.getType() == MatlabType.Structure || header.getType() == MatlabType.Cell;
  }

  private void addUnloaded(EntryHeader header) {
    String name = header.getName();
    Shape shape = shape(header.getDimensions(), header.isComplex());
    variables.add(
        new Variable(
            name, shape, inOrder -> LibraryFaults.guard(input, () -> loadMatrix(name, shape))));
  }

  private Numbers loadMatrix(String name, Shape shape) throws IOException {
    for (MatFile.Entry entry : load(header -> header.getName().equals(name)).getEntries()) {
      if (entry.getValue() instanceof Matrix matrix
          && shape.equals(shape(matrix.getDimensions(), matrix.isComplex()))) {
        return numbers(matrix);
      }
    }
    throw input.damaged(name + " cannot be loaded");
  }

  private void addLoaded(String name, Array array) {
    if (array instanceof Matrix matrix) {
      if (NUMERIC.contains(matrix.getType()) && !matrix.isLogical()) {
        Shape shape = shape(matrix.getDimensions(), matrix.isComplex());
        variables.add(new Variable(name, shape, inOrder -> numbers(matrix)));
      }
    } else if (array instanceof Struct struct) {
      List<String> fields = struct.getFieldNames();
      for (int k = 0; !fields.isEmpty() && k < struct.getNumElements(); k++) {
        String element = struct.getNumElements() == 1 ? name : name + "(" + (k + 1) + ")";
        for (String field : fields) {
          addLoaded(element + "." + field, struct.get(field, k));
        }
      }
    } else if (array instanceof Cell cell) {
      for (int k = 0; k < cell.getNumElements(); k++) {
        addLoaded(name + "{" + (k + 1) + "}", cell.get(k));
      }
    }
  }

  /** MATLAB stores all the real parts, column by column, and then all the imaginary parts. */
  private Shape shape(int[] dimensions, boolean complex) {
    if (Arrays.stream(dimensions).anyMatch(length -> length < 0)) {
      throw input.damaged("a variable has a negative size");
    }
    Shape plane = Shape.columnMajor(false, Arrays.stream(dimensions).asLongStream().toArray());
    return new Shape(plane.axes(), complex ? Math.max(1, plane.bytes(1)) : 0);
  }

  private static Numbers numbers(Matrix matrix) {
    int size = matrix.getNumElements();
    return (index, target, count) -> {
      for (int k = 0; k < count; k++) {
        long at = index + k;
        target[k] =
            at < size ? matrix.getDouble((int) at) : matrix.getImaginaryDouble((int) (at - size));
      }
    };
  }

  private MatFile load(EntryFilter filter) throws IOException {
    try (InputStream stream = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
      return Mat5.newReader(Sources.wrapInputStream(stream, 1 << 13))
          .setEntryFilter(filter)
          .setBufferAllocator(new Allowance())
          .disableSubsystemProcessing()
          .readMat();
    }
  }

  /** Gives MFL its buffers for as long as they fit in memory. */
  private final class Allowance implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int bytes) {
      allocated += Integer.toUnsignedLong(bytes);
      if (allocated > FileLimits.loadable()) {
        throw FileLimits.tooLargeToLoad(input);
      }
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
