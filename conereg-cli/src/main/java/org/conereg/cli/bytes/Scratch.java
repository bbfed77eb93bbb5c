package org.conereg.cli.bytes;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.conereg.cli.message.BadInputException;

/** The temporary files of one command. They go when it ends, even by Ctrl-C. */
public final class Scratch implements AutoCloseable {
  private final List<Closeable> open = new ArrayList<>();
  private final List<File> files = new ArrayList<>();

  /** Creates a file in the system's temporary folder that only the user can read. */
  public Path temporaryFile() {
    try {
      return deleteLater(Files.createTempFile("conereg", ".tmp"));
    } catch (IOException e) {
      throw BadInputException.cannotWrite(
          "a temporary file in " + System.getProperty("java.io.tmpdir"), e);
    }
  }

  /** Creates a hidden file with the usual permissions, from which a rename reaches the target. */
  Path fileBeside(Path target) throws IOException {
    for (long stamp = System.nanoTime(); ; stamp++) {
      Path file = target.resolveSibling(".conereg-" + Long.toHexString(stamp) + ".part");
      try {
        return deleteLater(Files.createFile(file));
      } catch (FileAlreadyExistsException taken) {
        // Another command is writing in this folder; try the next name.
      }
    }
  }

  /** Returns the resource, and closes it when the command ends. */
  public <T extends Closeable> T closeLater(T resource) {
    open.add(resource);
    return resource;
  }

  private Path deleteLater(Path path) {
    File file = path.toFile();
    file.deleteOnExit();
    files.add(file);
    return path;
  }

  @Override
  public void close() {
    for (Closeable resource : open) {
      try {
        resource.close();
      } catch (IOException harmless) {
        // Only inputs and their copies are closed here, so nothing is lost.
      }
    }
    for (File file : files) {
      file.delete();
    }
  }
}
