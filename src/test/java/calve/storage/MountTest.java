package calve.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class MountTest {
  private static final List<String> MOUNTS =
      List.of(
          "/dev/sda1 / ext4 rw 0 0",
          "mds@o2ib:/scratch /my\\040scratch lustre rw,localflock,lazystatfs 0 0",
          "mds@o2ib:/work /my\\040scratch/work lustre rw,flock 0 0",
          "server:/home /home nfs4 rw,local_lock=none 0 0");

  @Test
  void locksThatHoldOnOneNodeGetAWarning() {
    assertThat(warning("/my scratch/run"))
        .get()
        .asString()
        .contains("/my scratch (lustre) is mounted with localflock");
    assertThat(warning("/my scratch/work/run")).isEmpty();
    assertThat(warning("/my scratchpad")).isEmpty();
    assertThat(warning("/home/run")).isEmpty();
  }

  private static Optional<String> warning(String path) {
    return Mount.among(MOUNTS, Path.of(path)).orElseThrow().lockWarning();
  }
}
