package dev.pmsim.installd.internal;

import org.jspecify.annotations.Nullable;

/** Sees the traffic on installd's socket, at the daemon or at the client. */
public interface InstalldListener {
  /** A request is about to be carried out. */
  default void onRequest(String request) {}

  /** Why a request failed, as installd would log it. Only the daemon knows this. */
  default void onFailure(String request, String reason) {}

  /** A request is over. The reply is null if the connection was lost instead. */
  void onReply(String request, @Nullable String reply);
}
