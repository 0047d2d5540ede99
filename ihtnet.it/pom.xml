<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>ihtnet</groupId>
    <artifactId>ihtnet</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>ihtnet.it</artifactId>
  <description>Tests of the workbench in the real framework</description>

  <dependencies>
    <dependency>
      <groupId>ihtnet</groupId>
      <artifactId>ihtnet.launcher</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>ihtnet</groupId>
      <artifactId>ihtnet.fixtures</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- Orders the build. The bundles themselves stay off the class path of the tests. -->
    <dependency>
      <groupId>ihtnet</groupId>
      <artifactId>ihtnet.dist</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
