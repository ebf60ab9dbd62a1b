<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>distribution</id>
  <formats>
    <format>tar.gz</format>
    <!-- The launcher of a checkout takes its jars from this one. -->
    <format>dir</format>
  </formats>
  <files>
    <file>
      <source>../pmsim</source>
      <fileMode>0755</fileMode>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>docs/**</include>
      </includes>
    </fileSet>
  </fileSets>
  <!-- Two directories, so that our jars come first and a search for a resource opens no others. -->
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <includes>
        <include>dev.pmsim:*</include>
      </includes>
    </dependencySet>
    <dependencySet>
      <outputDirectory>lib/third-party</outputDirectory>
      <excludes>
        <exclude>dev.pmsim:*</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
