<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.oorel</groupId>
    <artifactId>oorel-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>oorel-examples</artifactId>
  <name>oorel examples</name>
  <description>Example scripts and programs, which the build runs.</description>

  <dependencies>
    <dependency>
      <groupId>org.oorel</groupId>
      <artifactId>oorel-cli</artifactId>
    </dependency>
  </dependencies>
</project>
