package dev.pmsim.parser.internal.model;

import dev.pmsim.parser.Service;

/** A service. */
public record ServiceRecord(Item item, ComponentValues component, int foregroundServiceType)
    implements Service, HasComponent {

  ServiceRecord inPackage(String name) {
    return new ServiceRecord(item.inPackage(name), component, foregroundServiceType);
  }
}
