package dev.pmsim.parser.internal.manifest;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.Service;
import dev.pmsim.parser.internal.model.ServiceRecord;

/** A {@code <service>}. */
final class ServiceBuilder extends ComponentBuilder {
  private int foregroundServiceType;

  private ServiceBuilder(PackageBuilder pkg) {
    super(pkg);
  }

  static ServiceBuilder parse(ManifestReader in, PackageBuilder pkg) throws PackageParserException {
    String tag = bareOrBracketed(in, "<service>");
    ServiceBuilder service = new ServiceBuilder(pkg);
    service.parseCommon(in, tag);
    Attributes attributes = in.attributes();
    service.foregroundServiceType = attributes.integer(Attr.FOREGROUND_SERVICE_TYPE, 0);
    service.flags |=
        attributes.flag(Attr.STOP_WITH_TASK, 0x1)
            | attributes.flag(Attr.ISOLATED_PROCESS, 0x2)
            | attributes.flag(Attr.EXTERNAL_SERVICE, 0x4)
            | attributes.flag(Attr.USE_APP_ZYGOTE, 0x8)
            | attributes.flag(Attr.ALLOW_SHARED_ISOLATED_PROCESS, 0x10);
    service.parseSingleUser(in);
    service.checkNotInHeavyProcess(in, "services");
    for (int depth = in.depth(); in.nextChild(depth); ) {
      if (in.name().equals("intent-filter")) {
        service.addFilter(IntentFilters.parse(in, pkg, false));
      } else {
        service.item.parseChild(in, tag);
      }
    }
    service.defaultExported(in);
    return service;
  }

  Service build() {
    return new ServiceRecord(item.build(), values(), foregroundServiceType);
  }
}
