<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%level %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>
  <!-- These tests feed in bad input by design, so its warnings are left out. -->
  <root level="ERROR">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
