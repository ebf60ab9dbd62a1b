<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- It inherits versions and the lint profile, but is no module: the default build has no peers. -->
  <parent>
    <groupId>dev.pmsim</groupId>
    <artifactId>pmsim-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>pmsim-benchmarks</artifactId>
  <description>Runs pmsim beside its peers. Start it with the script named run.</description>

  <properties>
    <android.version>9-robolectric-4913185-2</android.version>
    <lib>${project.build.directory}/lib</lib>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.pmsim</groupId>
      <artifactId>src-test-fixtures</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <scope>compile</scope>
    </dependency>

    <!-- The peers. Their scope keeps them off the class path of the JVMs that run pmsim. -->
    <dependency>
      <groupId>org.robolectric</groupId>
      <artifactId>robolectric</artifactId>
      <version>4.16.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>junit</groupId>
      <artifactId>junit</artifactId>
      <version>4.13.2</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>net.dongliu</groupId>
      <artifactId>apk-parser</artifactId>
      <version>2.6.10</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.robolectric</groupId>
      <artifactId>android-all</artifactId>
      <version>${android.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <!-- Robolectric's classes name its annotations, and javac warns without them. -->
      <groupId>com.google.code.findbugs</groupId>
      <artifactId>jsr305</artifactId>
      <version>3.0.2</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>pmsim</id>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${lib}/pmsim</outputDirectory>
            </configuration>
          </execution>
          <execution>
            <id>peers</id>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <!-- Not by scope alone: ASM is both ours and Robolectric's. -->
              <excludeGroupIds>dev.pmsim,com.android.tools,com.fasterxml,info.picocli,net.jqwik,net.sf.kxml,org.assertj,org.jline,org.junit</excludeGroupIds>
              <excludeArtifactIds>android-all</excludeArtifactIds>
              <outputDirectory>${lib}/peers</outputDirectory>
            </configuration>
          </execution>
          <execution>
            <id>android</id>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.robolectric</groupId>
                  <artifactId>android-all</artifactId>
                  <version>${android.version}</version>
                  <outputDirectory>${lib}/android</outputDirectory>
                </artifactItem>
                <artifactItem>
                  <!-- Robolectric loads its shadows against a recent SDK, whichever one it runs. -->
                  <groupId>org.robolectric</groupId>
                  <artifactId>android-all</artifactId>
                  <version>14-robolectric-10818077</version>
                  <outputDirectory>${lib}/sdk</outputDirectory>
                </artifactItem>
                <artifactItem>
                  <!-- What Robolectric would otherwise download as it runs. -->
                  <groupId>org.robolectric</groupId>
                  <artifactId>android-all-instrumented</artifactId>
                  <version>${android.version}-i7</version>
                  <outputDirectory>${lib}/instrumented</outputDirectory>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
