package dev.pmsim.core.internal.os;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Where one boot's services register, under the names that {@code service list} shows. */
public final class ServiceManager {
  private final Map<String, Object> services = Collections.synchronizedMap(new LinkedHashMap<>());

  public void addService(String name, Object service) {
    services.put(name, service);
  }

  public <T> T getService(String name, Class<T> type) {
    Object service = services.get(name);
    if (service == null) {
      throw new IllegalStateException("Can't find service: " + name);
    }
    return type.cast(service);
  }
}
