package dev.pmsim.signing.internal;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.platform.ApiRange;
import dev.pmsim.platform.InstallCode;
import dev.pmsim.platform.Reason;
import dev.pmsim.signing.SigningDetails;
import java.util.function.UnaryOperator;

/** The outcome of a verification. It knows no file name, so it can serve any copy of the APK. */
public sealed interface Verdict {
  /** The levels that are known to give this verdict. */
  ApiRange levels();

  SigningDetails orThrow(String fileName) throws PackageParserException;

  /** The device knows who signed. */
  record Accepted(ApiRange levels, SigningDetails details) implements Verdict {
    @Override
    public SigningDetails orThrow(String fileName) {
      return details;
    }
  }

  /** The device refuses, with a message made from the file's name. */
  record Refused(ApiRange levels, InstallCode code, UnaryOperator<String> message, Reason reason)
      implements Verdict {
    @Override
    public SigningDetails orThrow(String fileName) throws PackageParserException {
      throw new PackageParserException(code, message.apply(fileName), reason);
    }
  }
}
