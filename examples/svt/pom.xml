<?xml version="1.0" encoding="UTF-8"?>
<!-- "mvn package" tests the solver and writes the plug-in into target. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>lab</groupId>
  <artifactId>svt</artifactId>
  <version>1.0.0-SNAPSHOT</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <ihtnet.lib>${project.basedir}/lib</ihtnet.lib>
  </properties>

  <dependencies>
    <!-- Add your own libraries here, without a scope. They are carried inside the plug-in. -->
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-core</artifactId>
      <version>1.2</version>
    </dependency>

    <!-- The workbench provides the rest: EJML's real and complex matrices, and the API. -->
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
      <version>0.46.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-zdense</artifactId>
      <version>0.46.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>ihtnet</groupId>
      <artifactId>ihtnet.api</artifactId>
      <version>1</version>
      <scope>system</scope>
      <systemPath>${ihtnet.lib}/ihtnet.api.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>ihtnet</groupId>
      <artifactId>ihtnet.testkit</artifactId>
      <version>1</version>
      <scope>system</scope>
      <systemPath>${ihtnet.lib}/ihtnet.testkit.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <version>1.5.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.4</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>${project.artifactId}</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
      </plugin>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <version>7.2.1</version>
        <extensions>true</extensions>
        <executions>
          <execution>
            <id>jar</id>
            <goals>
              <goal>jar</goal>
            </goals>
          </execution>
        </executions>
        <configuration>
          <bnd><![CDATA[
Bundle-SymbolicName: lab.svt
# The time of the build stands for SNAPSHOT, so that results name the build that made them.
-snapshot: ${tstamp;yyyyMMddHHmmss}
# Copies in every package that the code uses, except those that the workbench provides.
-conditionalpackage: !ihtnet.*, !org.ejml.*, !org.osgi.*, *
]]></bnd>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
