package org.conereg.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.conereg.cli.DocPage;
import org.conereg.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilesPageTest {
  @Test
  void examplesPrintWhatThePageShows(@TempDir Path folder) {
    assertThat(DocPage.run("../docs/files.md", folder)).map(Run::exit).containsExactly(0, 2, 2);
  }
}
