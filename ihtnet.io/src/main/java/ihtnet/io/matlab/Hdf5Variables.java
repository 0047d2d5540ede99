package ihtnet.io.matlab;

import ihtnet.io.Input;
import ihtnet.io.array.FileLimits;
import ihtnet.io.array.NumberType;
import ihtnet.io.array.Numbers;
import ihtnet.io.array.PartNames;
import ihtnet.io.array.Shape;
import ihtnet.io.array.Variable;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The numeric data sets of an HDF5 file, read with jHDF. Links to other files are not followed. */
final class Hdf5Variables {
  private static final String MATLAB_CLASS = "MATLAB_class";
  private static final int LARGEST_BUFFER = Integer.MAX_VALUE - 8;

  private record Encoding(NumberType type, ByteOrder order) {}

  private final Input input;
  private final FileChannel channel;
  private final HdfFile file;
  private final Set<Long> visited = new HashSet<>();
  private final List<Variable> variables = new ArrayList<>();

  private Hdf5Variables(Input input, FileChannel channel) {
    this.input = input;
    this.channel = channel;
    this.file = new HdfFile(channel);
  }

  /** The arrays of a file; {@code matlab} says that its axes are stored in reverse. */
  static List<Variable> list(Input input, boolean matlab) throws IOException {
    Path path = input.file();
    FileChannel channel = input.closeLater(FileChannel.open(path));
    return LibraryFaults.guard(
        input,
        () -> {
          Hdf5Variables reader = new Hdf5Variables(input, channel);
          long end = reader.file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress();
          if (channel.size() < end) {
            throw input.damaged("it has " + channel.size() + " of " + end + " bytes");
          }
          reader.addChildren("", reader.file, matlab);
          return reader.variables;
        });
  }

  private void addChildren(String prefix, Group group, boolean reversed) {
    for (Node child : group) {
      // MATLAB keeps the contents of cells and objects in #refs# and #subsystem#.
      if (!child.getName().startsWith("#")) {
        add(prefix + child.getName(), child, reversed);
      }
    }
  }

  private void add(String name, Node node, boolean reversed) {
    if (node.isLink() || !visited.add(node.getAddress())) {
      return;
    }
    if (node instanceof Dataset data) {
      addDataset(name, data, reversed || has(data, MATLAB_CLASS));
    } else if (node instanceof Group group && has(group, "OCTAVE_NEW_FORMAT")) {
      if (!String.valueOf(((Dataset) group.getChild("type")).getData())
          .matches(".*string|bool.*")) {
        add(name, group.getChild("value"), true);
      }
    } else if (node instanceof Group group && !has(group, "MATLAB_sparse")) {
      addChildren(name + ".", group, reversed);
    }
  }

  private void addDataset(String name, Dataset data, boolean reversed) {
    Attribute matlabClass = data.getAttribute(MATLAB_CLASS);
    String kind = matlabClass == null ? "double" : String.valueOf(matlabClass.getData());
    if (has(data, "MATLAB_empty")) {
      return;
    }
    if (data.getDataType() instanceof Reference && reversed) {
      long[] addresses = (long[]) data.getDataFlat();
      for (int k = 0; k < addresses.length; k++) {
        add(name + "{" + (k + 1) + "}", file.getNodeByAddress(addresses[k]), true);
      }
    } else if (kind.matches("double|single|u?int\\d+")) {
      Shape shape = Shape.rowMajor(data.isCompound(), data.getDimensionsAsLong());
      encoding(data.getDataType())
          .ifPresent(
              encoding ->
                  variables.add(
                      new Variable(
                          name,
                          reversed ? shape.reversed() : shape,
                          inOrder ->
                              LibraryFaults.guard(input, () -> open(data, shape, encoding)))));
    }
  }

  private static boolean has(Node node, String attribute) {
    return node.getAttributes().containsKey(attribute);
  }

  private static Optional<Encoding> encoding(DataType type) {
    if (type instanceof FloatingPoint real) {
      return NumberType.of('f', real.getSize()).map(t -> new Encoding(t, real.getByteOrder()));
    }
    if (type instanceof FixedPoint whole) {
      return NumberType.of(whole.isSigned() ? 'i' : 'u', whole.getSize())
          .map(t -> new Encoding(t, whole.getByteOrder()));
    }
    if (type instanceof CompoundDataType compound && compound.getMembers().size() == 2) {
      CompoundDataMember re = compound.getMembers().get(0);
      CompoundDataMember im = compound.getMembers().get(1);
      int size = re.getDataType().getSize();
      boolean parts =
          PartNames.areRealAndImaginary(re.getName(), im.getName())
              && im.getOffset() == size
              && compound.getSize() == 2 * size
              && !(re.getDataType() instanceof CompoundDataType)
              && encoding(re.getDataType()).equals(encoding(im.getDataType()));
      return parts ? encoding(re.getDataType()) : Optional.empty();
    }
    return Optional.empty();
  }

  /** Data in one piece is read in place; data in chunks, which may be compressed, is loaded. */
  private Numbers open(Dataset data, Shape shape, Encoding encoding) throws IOException {
    NumberType type = encoding.type();
    long bytes = shape.bytes(type.bytes());
    if (bytes == 0) {
      return (index, target, count) -> {};
    }
    if (data.isEmpty()) {
      throw input.damaged("a data set has a size, and its values were never written");
    }
    if (data instanceof ContiguousDataset whole) {
      long start = file.getUserBlockSize() + whole.getDataAddress();
      if (start < 0 || bytes > channel.size() - start) {
        throw input.damaged("it ends before its data does");
      }
      return Numbers.inFile(channel, start, type, encoding.order());
    }
    if (bytes > LARGEST_BUFFER) {
      throw input.fault("holds over 2 GiB in chunks; save it uncompressed, or as .npy");
    }
    if (bytes > FileLimits.loadable()) {
      throw FileLimits.tooLargeToLoad(input);
    }
    ByteBuffer loaded = ((DatasetBase) data).getDataBuffer().slice().order(encoding.order());
    if (loaded.remaining() < bytes) {
      throw input.damaged("a data set is smaller than its shape");
    }
    return (index, target, count) -> {
      for (int k = 0; k < count; k++) {
        target[k] = type.get(loaded, (int) (index + k) * type.bytes());
      }
    };
  }
}
