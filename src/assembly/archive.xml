<?xml version="1.0" encoding="UTF-8"?>
<!-- An installation: it runs from any folder, on machines with the libraries that it was built against. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <files>
    <file><source>src/main/bin/calve</source><outputDirectory>bin</outputDirectory><fileMode>0755</fileMode></file>
    <file><source>${project.build.directory}/calve.jar</source><outputDirectory>lib</outputDirectory></file>
  </files>
  <fileSets>
    <fileSet>
      <directory>src/main/bin</directory>
      <outputDirectory>lib</outputDirectory>
      <includes><include>*.sh</include><include>compiler.options</include></includes>
    </fileSet>
    <fileSet><directory>${project.build.directory}/lib</directory><outputDirectory>lib</outputDirectory></fileSet>
    <fileSet><directory>${native.directory}/lib</directory><outputDirectory>lib</outputDirectory></fileSet>
    <fileSet>
      <directory>${project.basedir}</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>benchmarks/compare</include>
        <include>benchmarks/harness/*.py</include>
        <include>docs/**</include>
        <include>jobs/**</include>
        <include>meshes/**</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
