<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.haltlog</groupId>
    <artifactId>haltlog</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>calcite-adapter</artifactId>
  <description>Predicates as Calcite tables, and the JDBC driver.</description>

  <properties>
    <java.module.name>dev.haltlog.jdbc</java.module.name>
    <library.skip>false</library.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.haltlog</groupId>
      <artifactId>evaluator</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.calcite</groupId>
      <artifactId>calcite-core</artifactId>
      <version>1.42.0</version>
    </dependency>
    <!-- Named here, or an application would get Calcite's 1.7, whose warning cannot be turned off. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <!-- Named here, or an application could get Calcite's older ones, and fail to read a workbook. -->
    <dependency>
      <groupId>commons-io</groupId>
      <artifactId>commons-io</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>commons-codec</groupId>
      <artifactId>commons-codec</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-lang3</artifactId>
      <scope>runtime</scope>
    </dependency>
    <!-- For the one-file driver. An application that depends on this module keeps its own logging. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.zaxxer</groupId>
      <artifactId>HikariCP</artifactId>
      <version>7.0.2</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework</groupId>
      <artifactId>spring-jdbc</artifactId>
      <version>7.0.11</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jooq</groupId>
      <artifactId>jooq</artifactId>
      <version>3.19.40</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.basedir}/target/haltlog-jdbc.jar</outputFile>
              <!-- All but Calcite, whose types HaltlogSchema exposes. ShadedJarsIT finds any that is missing. -->
              <relocations>
                <relocation><pattern>com.fasterxml</pattern><shadedPattern>dev.haltlog.shaded.com.fasterxml</shadedPattern></relocation>
                <relocation><pattern>com.google</pattern><shadedPattern>dev.haltlog.shaded.com.google</shadedPattern></relocation>
                <relocation><pattern>com.jayway</pattern><shadedPattern>dev.haltlog.shaded.com.jayway</shadedPattern></relocation>
                <relocation><pattern>com.yahoo</pattern><shadedPattern>dev.haltlog.shaded.com.yahoo</shadedPattern></relocation>
                <relocation><pattern>de.siegmar</pattern><shadedPattern>dev.haltlog.shaded.de.siegmar</shadedPattern></relocation>
                <relocation><pattern>io.vavr</pattern><shadedPattern>dev.haltlog.shaded.io.vavr</shadedPattern></relocation>
                <relocation><pattern>net.minidev</pattern><shadedPattern>dev.haltlog.shaded.net.minidev</shadedPattern></relocation>
                <relocation><pattern>org.apache.commons</pattern><shadedPattern>dev.haltlog.shaded.org.apache.commons</shadedPattern></relocation>
                <relocation><pattern>org.apache.hc</pattern><shadedPattern>dev.haltlog.shaded.org.apache.hc</shadedPattern></relocation>
                <relocation><pattern>org.apfloat</pattern><shadedPattern>dev.haltlog.shaded.org.apfloat</shadedPattern></relocation>
                <relocation><pattern>org.apiguardian</pattern><shadedPattern>dev.haltlog.shaded.org.apiguardian</shadedPattern></relocation>
                <relocation><pattern>org.checkerframework</pattern><shadedPattern>dev.haltlog.shaded.org.checkerframework</shadedPattern></relocation>
                <relocation><pattern>org.codehaus</pattern><shadedPattern>dev.haltlog.shaded.org.codehaus</shadedPattern></relocation>
                <relocation><pattern>org.dhatim</pattern><shadedPattern>dev.haltlog.shaded.org.dhatim</shadedPattern></relocation>
                <relocation><pattern>org.jgrapht</pattern><shadedPattern>dev.haltlog.shaded.org.jgrapht</shadedPattern></relocation>
                <relocation><pattern>org.jheaps</pattern><shadedPattern>dev.haltlog.shaded.org.jheaps</shadedPattern></relocation>
                <relocation><pattern>org.joou</pattern><shadedPattern>dev.haltlog.shaded.org.joou</shadedPattern></relocation>
                <relocation><pattern>org.json</pattern><shadedPattern>dev.haltlog.shaded.org.json</shadedPattern></relocation>
                <relocation><pattern>org.jspecify</pattern><shadedPattern>dev.haltlog.shaded.org.jspecify</shadedPattern></relocation>
                <relocation><pattern>org.locationtech</pattern><shadedPattern>dev.haltlog.shaded.org.locationtech</shadedPattern></relocation>
                <relocation><pattern>org.objectweb</pattern><shadedPattern>dev.haltlog.shaded.org.objectweb</shadedPattern></relocation>
                <relocation><pattern>org.ojalgo</pattern><shadedPattern>dev.haltlog.shaded.org.ojalgo</shadedPattern></relocation>
                <relocation><pattern>org.pentaho</pattern><shadedPattern>dev.haltlog.shaded.org.pentaho</shadedPattern></relocation>
                <relocation><pattern>org.publicsuffix</pattern><shadedPattern>dev.haltlog.shaded.org.publicsuffix</shadedPattern></relocation>
                <relocation><pattern>org.sat4j</pattern><shadedPattern>dev.haltlog.shaded.org.sat4j</shadedPattern></relocation>
                <relocation><pattern>org.slf4j</pattern><shadedPattern>dev.haltlog.shaded.org.slf4j</shadedPattern></relocation>
                <relocation><pattern>org.yaml</pattern><shadedPattern>dev.haltlog.shaded.org.yaml</shadedPattern></relocation>
                <relocation>
                  <pattern>javax.transaction</pattern>
                  <shadedPattern>dev.haltlog.shaded.javax.transaction</shadedPattern>
                  <excludes>
                    <!-- This package is the JDK's. -->
                    <exclude>javax.transaction.xa.*</exclude>
                  </excludes>
                </relocation>
                <!-- Commons Math finds its messages by "assets/" and the name of a class. -->
                <relocation>
                  <pattern>assets.org.apache.commons</pattern>
                  <shadedPattern>assets.dev.haltlog.shaded.org.apache.commons</shadedPattern>
                </relocation>
              </relocations>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
