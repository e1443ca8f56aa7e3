package calve.study;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calve.failure.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CasesTest {
  private static final String CLEAN = "geometry.thickness,time.end\n412.5,1.5 years\n500,\n";

  @TempDir Path folder;

  @Test
  void makesEveryCombinationWithTheLastKeyFastest() {
    assertThat(vary("a.x=[1,2],[3,4]", "b.seed=7..8").stream().map(SweepCase::overrides))
        .containsExactly(
            List.of("a.x=[1,2]", "b.seed=7"),
            List.of("a.x=[1,2]", "b.seed=8"),
            List.of("a.x=[3,4]", "b.seed=7"),
            List.of("a.x=[3,4]", "b.seed=8"));
  }

  @Test
  void aFolderFollowsFromTheValuesAndStaysInside() {
    assertThat(vary("a.x=1", "b.y=2").get(0).name())
        .isEqualTo(vary("b.y=2", "a.x=1").get(0).name());
    assertThat(vary("geometry.file=../a/b,.. a b," + "c".repeat(300)).stream().map(SweepCase::name))
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("[\\w.,=+-]{1,130}"));
  }

  @Test
  void refusesSlipsOnTheCommandLine() {
    assertThatThrownBy(() -> vary()).hasMessageContaining("needs --vary");
    assertThatThrownBy(() -> vary("a.x=1,,2")).hasMessageContaining("commas between");
    assertThatThrownBy(() -> vary("a.x=1", "a.x=2")).hasMessageContaining("varied twice");
    assertThatThrownBy(() -> vary("a.x=3..1")).hasMessageContaining("is empty");
    assertThatThrownBy(() -> vary("a.x=1..200", "b.y=1..200")).hasMessageContaining("limit");
    assertThatThrownBy(() -> SweepCases.of(Optional.empty(), List.of("a.x=1"), List.of("a.x=2")))
        .hasMessageContaining("both varied and given by --set");
  }

  @Test
  void readsATableAsPeopleSaveIt() throws IOException {
    List<SweepCase> clean = read(CLEAN);
    assertThat(clean.stream().map(SweepCase::overrides))
        .containsExactly(
            List.of("geometry.thickness=412.5", "time.end=1.5 years"),
            List.of("geometry.thickness=500"));
    for (String saved :
        List.of(
            "\ufeffRuns for the paper\r\n\r\n" + CLEAN.replace("\n", "\r\n") + ",\r\n",
            "Geometry.Thickness;TIME.END\n412,5;1,5 years\n500,0;\n",
            "\"\",\"geometry.thickness\",\"time.end\"\n\"1\",412.50,\"1.5 years\"\n\"2\",5e2,\n",
            "geometry.thickness,time.end,Notes\n412.5,1.5 years,\"thin, cold\"\n500,\n",
            "geometry.thickness,notes,time.end\n412.5,\"thin,\ncold\",1.5 years\n500,,\n",
            "geometry.thickness  time.end\n412.5  \"1.5 years\"\n500  \"\"\n",
            CLEAN.replace(',', '\t'))) {
      assertThat(read(saved)).as(saved).isEqualTo(clean);
    }
    assertThat(CasesFile.read(Files.writeString(folder.resolve("wide.csv"), CLEAN, UTF_16)))
        .isEqualTo(clean);
  }

  @Test
  void aListNeedsNoQuotes() throws IOException {
    assertThat(read("aa.x,bb.y,cc.z\n[1, 2],{a = \"p\", b = \"q\"},\"[3,4]\"\n").get(0).overrides())
        .containsExactly("aa.x=[1, 2]", "bb.y={a = \"p\", b = \"q\"}", "cc.z=[3,4]");
  }

  @Test
  void namesTheLineOfABadTable() {
    refuses("thickness\n400\n", "no header of job keys");
    refuses("geometry.thickness,length\n400,900\n", "line 1: \"length\" is no key");
    refuses("geometry.thickness,time.end\n400,5,1 year\n", "line 2: the row's 3 cells");
    refuses("geometry.thickness;time.end\n1.250;1 year\n", "line 2: \"1.250\" can be read in two");
    refuses("geometry.thickness\n", "no case follows");
  }

  @Test
  void aSpreadsheetErrorIsNoComment() throws IOException {
    assertThat(read("geometry.thickness\n#REF!\n# thin\n400\n")).hasSize(2);
  }

  private void refuses(String table, String message) {
    assertThatThrownBy(() -> read(table))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  private List<SweepCase> read(String text) throws IOException {
    return CasesFile.read(Files.writeString(folder.resolve("cases.csv"), text));
  }

  private static List<SweepCase> vary(String... arguments) {
    return SweepCases.of(Optional.empty(), List.of(arguments), List.of());
  }
}
