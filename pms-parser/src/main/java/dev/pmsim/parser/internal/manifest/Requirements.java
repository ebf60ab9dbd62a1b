package dev.pmsim.parser.internal.manifest;

import dev.pmsim.parser.ConfigurationInfo;
import dev.pmsim.parser.FeatureInfo;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.model.Values;
import java.util.ArrayList;
import java.util.List;

/** The hardware that an app asks a store for. */
final class Requirements {
  final List<FeatureInfo> features = new ArrayList<>();
  final List<List<FeatureInfo>> featureGroups = new ArrayList<>();
  final List<ConfigurationInfo> configurations = new ArrayList<>();

  void parseFeature(ManifestReader in) throws PackageParserException {
    features.add(feature(in.attributes(), in.attributes().bool(Attr.REQUIRED, true)));
    in.endLeaf();
  }

  void parseFeatureGroup(ManifestReader in) throws PackageParserException {
    List<FeatureInfo> group = new ArrayList<>();
    for (int depth = in.depth(); in.nextChild(depth); ) {
      if (in.name().equals("uses-feature")) {
        group.add(feature(in.attributes(), true));
        in.endLeaf();
      } else {
        in.skipUnknown("<feature-group>");
      }
    }
    featureGroups.add(List.copyOf(group));
  }

  private static FeatureInfo feature(Attributes attributes, boolean required)
      throws PackageParserException {
    String name = attributes.literal(Attr.NAME);
    int glEsVersion = name == null ? attributes.integer(Attr.GL_ES_VERSION, 0) : 0;
    return new Values.Feature(name, attributes.integer(Attr.VERSION, 0), glEsVersion, required);
  }

  void parseConfiguration(ManifestReader in) throws PackageParserException {
    Attributes attributes = in.attributes();
    configurations.add(
        new Values.Configuration(
            attributes.integer(Attr.REQ_TOUCH_SCREEN, 0),
            attributes.integer(Attr.REQ_KEYBOARD_TYPE, 0),
            attributes.integer(Attr.REQ_NAVIGATION, 0),
            attributes.bool(Attr.REQ_HARD_KEYBOARD, false),
            attributes.bool(Attr.REQ_FIVE_WAY_NAV, false)));
    in.endLeaf();
  }
}
