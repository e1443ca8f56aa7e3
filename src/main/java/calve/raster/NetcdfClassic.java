package calve.raster;

import calve.failure.BadInput;
import calve.fem.Variable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.sis.coverage.grid.GridExtent;
import org.apache.sis.io.stream.ChannelDataInput;
import org.apache.sis.math.Vector;
import org.apache.sis.storage.AbstractResource;
import org.apache.sis.storage.event.StoreListeners;
import org.apache.sis.storage.event.WarningEvent;
import org.apache.sis.storage.netcdf.base.DataType;
import org.apache.sis.storage.netcdf.base.Dimension;
import org.apache.sis.storage.netcdf.classic.ChannelDecoder;

/**
 * Classic NetCDF, through the decoder of Apache SIS. Its coverage API is passed over, because that
 * needs a coordinate system, which many files lack.
 */
final class NetcdfClassic implements Netcdf {
  private final Path file;
  private final FileChannel channel;
  private final Map<String, org.apache.sis.storage.netcdf.base.Variable> stored = new HashMap<>();

  NetcdfClassic(Path file) {
    this.file = file;
    channel = guarded(() -> FileChannel.open(file));
  }

  @Override
  public List<Variable> variables() {
    return guarded(this::decode);
  }

  @Override
  public String text(Variable variable, String attribute) {
    return guarded(
        () -> Objects.requireNonNullElse(find(variable).getAttributeAsString(attribute), ""));
  }

  @Override
  public double[] numbers(Variable variable, String attribute) {
    return guarded(
        () -> {
          boolean isText = String.class.equals(find(variable).getAttributeType(attribute));
          Vector values = isText ? null : find(variable).getAttributeAsVector(attribute);
          return values == null ? new double[0] : values.doubleValues();
        });
  }

  @Override
  public double[] read(Variable variable, long[] start, long[] count) {
    int rank = start.length;
    long[] low = new long[rank];
    long[] high = new long[rank];
    long[] steps = new long[rank];
    Arrays.setAll(low, i -> start[rank - 1 - i]);
    Arrays.setAll(high, i -> low[i] + count[rank - 1 - i]);
    Arrays.fill(steps, 1);
    return guarded(
        () -> find(variable).read(new GridExtent(null, low, high, false), steps).doubleValues());
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private List<Variable> decode() throws Exception {
    StoreListeners quiet = new StoreListeners(null, new AbstractResource(null) {});
    quiet.addListener(WarningEvent.class, warning -> {});
    ChannelDataInput input =
        new ChannelDataInput(file.toString(), channel, ByteBuffer.allocate(1 << 14), false);
    List<Variable> variables = new ArrayList<>();
    for (var variable :
        new ChannelDecoder(input, StandardCharsets.UTF_8, null, quiet).getVariables()) {
      DataType type = variable.getDataType();
      if (type != DataType.CHAR && stored.putIfAbsent(variable.getName(), variable) == null) {
        List<Dimension> dimensions = variable.getGridDimensions();
        variables.add(
            new Variable(
                variable.getName(),
                dimensions.stream().map(Dimension::getName).toList(),
                dimensions.stream().mapToLong(Dimension::length).toArray(),
                type == DataType.FLOAT || type == DataType.DOUBLE ? 0 : type.size()));
      }
    }
    return variables;
  }

  private org.apache.sis.storage.netcdf.base.Variable find(Variable variable) {
    return Objects.requireNonNull(stored.get(variable.name()));
  }

  /** The decoder trusts the header, so damage shows in any of these ways. */
  private <T> T guarded(Callable<T> reading) {
    try {
      return reading.call();
    } catch (Exception | AssertionError | OutOfMemoryError failure) {
      throw new BadInput(file + " is NetCDF that is damaged or cut short. Copy it again.");
    }
  }
}
