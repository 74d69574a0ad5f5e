<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lightyield</groupId>
    <artifactId>lightyield-parent</artifactId>
    <version>0.4.0</version>
  </parent>
  <artifactId>lightyield-dist</artifactId>
  <description>The runnable jar, and the zip with its launchers</description>

  <dependencies>
    <dependency>
      <groupId>org.lightyield</groupId>
      <artifactId>lightyield-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <finalName>lightyield</finalName>
    <plugins>
      <plugin>
        <!-- Licence files have the same few names, so each library's get a folder. -->
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>unpack-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <excludeGroupIds>org.lightyield</excludeGroupIds>
              <includes>**/*LICENSE*,**/NOTICE*,META-INF/AL2.0,META-INF/LGPL2.1</includes>
              <fileMappers>
                <fileMapper implementation="org.codehaus.plexus.components.io.filemappers.FlattenFileMapper"/>
              </fileMappers>
              <outputDirectory>${project.build.outputDirectory}/META-INF/licenses</outputDirectory>
              <useSubDirectoryPerArtifact>true</useSubDirectoryPerArtifact>
              <stripVersion>true</stripVersion>
              <stripType>true</stripType>
              <overWriteReleases>true</overWriteReleases>
              <silent>true</silent>
            </configuration>
          </execution>
          <execution>
            <!-- Texts that the bundled files lack, from packages that have them. -->
            <id>further-licences</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.webjars.npm</groupId>
                  <artifactId>zrender</artifactId>
                  <version>5.3.1</version>
                  <includes>**/LICENSE</includes>
                  <fileMappers>
                    <fileMapper implementation="org.codehaus.plexus.components.io.filemappers.FlattenFileMapper"/>
                  </fileMappers>
                  <outputDirectory>${project.build.outputDirectory}/META-INF/licenses/zrender</outputDirectory>
                </artifactItem>
                <artifactItem>
                  <groupId>org.webjars.npm</groupId>
                  <artifactId>tslib</artifactId>
                  <version>2.3.0</version>
                  <includes>**/LICENSE.txt</includes>
                  <fileMappers>
                    <fileMapper implementation="org.codehaus.plexus.components.io.filemappers.FlattenFileMapper"/>
                  </fileMappers>
                  <outputDirectory>${project.build.outputDirectory}/META-INF/licenses/tslib</outputDirectory>
                </artifactItem>
                <artifactItem>
                  <groupId>org.junit.platform</groupId>
                  <artifactId>junit-platform-commons</artifactId>
                  <version>1.14.5</version>
                  <includes>META-INF/LICENSE.md</includes>
                  <fileMappers>
                    <fileMapper implementation="org.codehaus.plexus.components.io.filemappers.FlattenFileMapper"/>
                  </fileMappers>
                  <outputDirectory>${project.build.outputDirectory}/META-INF/licenses/EPL-2.0</outputDirectory>
                </artifactItem>
              </artifactItems>
              <overWriteReleases>true</overWriteReleases>
              <silent>true</silent>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Otherwise a second build would merge into the first one's jar, and keep its classes. -->
          <forceCreation>true</forceCreation>
        </configuration>
        <executions>
          <execution>
            <!-- The Spark module's tests start processes with the same fixtures. -->
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <!-- Programs that embed Lightyield, Spark among them, bring other versions of these. -->
          <relocations>
            <relocation>
              <pattern>com.fasterxml.jackson</pattern>
              <shadedPattern>org.lightyield.internal.shaded.jackson</shadedPattern>
            </relocation>
            <relocation>
              <pattern>com.google.protobuf</pattern>
              <shadedPattern>org.lightyield.internal.shaded.protobuf</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.apache.commons</pattern>
              <shadedPattern>org.lightyield.internal.shaded.commons</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.apache.logging</pattern>
              <shadedPattern>org.lightyield.internal.shaded.logging</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.apache.poi</pattern>
              <shadedPattern>org.lightyield.internal.shaded.poi</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.yaml.snakeyaml</pattern>
              <shadedPattern>org.lightyield.internal.shaded.snakeyaml</shadedPattern>
            </relocation>
          </relocations>
          <filters>
            <filter>
              <artifact>*:*</artifact>
              <excludes>
                <exclude>module-info.class</exclude>
                <exclude>META-INF/versions/**</exclude>
                <exclude>META-INF/MANIFEST.MF</exclude>
                <exclude>META-INF/*LICENSE*</exclude>
                <exclude>META-INF/NOTICE*</exclude>
                <exclude>META-INF/DEPENDENCIES</exclude>
                <exclude>*.xsd</exclude>
                <exclude>META-INF/AL2.0</exclude>
                <exclude>META-INF/LGPL2.1</exclude>
              </excludes>
            </filter>
            <filter>
              <artifact>org.webjars*:*</artifact>
              <includes>
                <include>META-INF/resources/webjars/echarts/*/dist/echarts.min.js</include>
                <include>META-INF/resources/webjars/echarts/*/LICENSE</include>
                <include>META-INF/resources/webjars/echarts/*/NOTICE</include>
                <include>META-INF/resources/webjars/echarts/*/licenses/*</include>
                <include>META-INF/maven/**/pom.properties</include>
              </includes>
            </filter>
          </filters>
          <transformers>
            <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
            <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
              <resource>META-INF/LICENSE</resource>
              <file>${maven.multiModuleProjectDirectory}/LICENSE</file>
            </transformer>
            <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
              <mainClass>org.lightyield.internal.cli.Main</mainClass>
              <manifestEntries>
                <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
              </manifestEntries>
            </transformer>
          </transformers>
        </configuration>
      </plugin>
      <plugin>
        <!-- The Javadoc of the supported API. This replaces the parent's execution, which stamps a module. -->
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <configuration>
              <target combine.self="override">
                <delete dir="${project.build.directory}/javadoc"/>
                <javadoc destdir="${project.build.directory}/javadoc" classpathref="maven.compile.classpath" encoding="UTF-8" docencoding="UTF-8" windowtitle="Lightyield ${project.version}" failonerror="true" useexternalfile="true">
                  <fileset dir="${project.basedir}/.." includes="api/src/main/java/**/*.java,sim-core/src/main/java/**/*.java" excludes="**/org/lightyield/internal/**"/>
                  <arg line="-quiet -notimestamp -Xdoclint:none -J-XX:TieredStopAtLevel=1"/>
                </javadoc>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>src/assembly/zip.xml</descriptor>
              </descriptors>
              <finalName>lightyield-${project.version}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <recompressZippedFiles>false</recompressZippedFiles>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>checks</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-checkstyle-plugin</artifactId>
            <configuration>
              <sourceDirectories>
                <sourceDirectory>${maven.multiModuleProjectDirectory}/examples</sourceDirectory>
              </sourceDirectories>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
