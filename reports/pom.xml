<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lightyield</groupId>
    <artifactId>lightyield-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>lightyield-reports</artifactId>
  <description>Results to statistics, CSV, JSON, tables and the HTML report</description>

  <dependencies>
    <dependency>
      <groupId>org.lightyield</groupId>
      <artifactId>lightyield-scenarios</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
