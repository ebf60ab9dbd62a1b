package dev.pmsim.fs.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs a subclass's tests on each kind of store, which starts with only /data. */
@ParameterizedClass
@EnumSource(StoreContract.Backing.class)
abstract class StoreContract {
  enum Backing {
    MEMORY,
    HOST,
    OVERLAY
  }

  @Parameter Backing backing;
  @TempDir Path temp;
  FileStore files;

  @BeforeEach
  void openStore() throws IOException {
    Path root = Files.createDirectory(temp.resolve("root"));
    files =
        switch (backing) {
          case MEMORY -> FileStores.inMemory(Stores.CLOCK);
          case HOST -> Stores.create(root);
          case OVERLAY -> FileStores.overlay(root, Stores.CLOCK);
        };
    files.mkdirs("/data", Stores.SYSTEM);
  }

  @AfterEach
  void closeStore() {
    files.close();
  }
}
