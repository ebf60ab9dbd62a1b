package dev.pmsim.parser;

/** A {@code <service>}. */
public interface Service extends Component {
  /** The bits of {@code android:foregroundServiceType}. */
  int foregroundServiceType();
}
