<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.pmsim</groupId>
    <artifactId>pmsim-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pms-core</artifactId>
  <description>PackageManagerService, SystemServer and the Device that wires them.</description>

  <dependencies>
    <dependency>
      <groupId>dev.pmsim</groupId>
      <artifactId>fake-fs</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.pmsim</groupId>
      <artifactId>pms-parser</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.pmsim</groupId>
      <artifactId>installd-sim</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mockito</groupId>
      <artifactId>mockito-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer-junit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Signs each level's stock framework-res.apk now, so that no device has to. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <id>prebuild-frameworks</id>
            <phase>process-classes</phase>
            <goals>
              <goal>java</goal>
            </goals>
            <configuration>
              <mainClass>dev.pmsim.core.internal.image.FrameworkApks</mainClass>
              <arguments>
                <argument>${project.build.outputDirectory}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
