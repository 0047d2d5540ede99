<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>ihtnet</groupId>
    <artifactId>ihtnet</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>ihtnet.report</artifactId>
  <description>Plots and HTML reports</description>

  <dependencies>
    <dependency>
      <groupId>ihtnet</groupId>
      <artifactId>ihtnet.api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>ihtnet</groupId>
      <artifactId>ihtnet.spi</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>ihtnet</groupId>
      <artifactId>ihtnet.experiment</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.knowm.xchart</groupId>
      <artifactId>xchart</artifactId>
      <version>4.0.3</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.xmlgraphics</groupId>
      <artifactId>xmlgraphics-commons</artifactId>
      <version>2.12</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
