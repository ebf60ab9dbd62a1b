package dev.pmsim.installd.internal;

import dev.pmsim.fs.internal.FileStore;
import java.io.IOException;

/** The commands of one Android release. */
interface CommandSet {
  /** Carries out a request, and returns the data for its reply: empty for most. */
  String execute(Request request) throws CommandFailure, IOException;

  static CommandSet of(FileStore files, Dialect dialect) {
    if (!dialect.has(Dialect.Feature.ART)) {
      return new DalvikCommands(files, dialect);
    }
    CommandSet art = new ArtCommands(files, dialect);
    return dialect.has(Dialect.Feature.APP_DATA) ? new AppDataCommands(files, dialect, art) : art;
  }
}
