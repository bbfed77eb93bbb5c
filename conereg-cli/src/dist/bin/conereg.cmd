@echo off
rem Runs conereg. It reads these variables:
rem   JAVA_HOME      the Java to use, version 17 or later; by default the one on the PATH
rem   CONEREG_HEAP   the most memory to use, as 512m or 8g; by default 3/4 of the machine's
rem   JAVA_OPTS      further options for Java
setlocal

set "CONEREG_JAVA=java.exe"
if defined JAVA_HOME set "CONEREG_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME if not exist "%CONEREG_JAVA%" goto nojava
if not defined JAVA_HOME where /q java.exe || goto nojava

set "CONEREG_MEMORY=-XX:MaxRAMPercentage=75"
if defined CONEREG_HEAP set "CONEREG_MEMORY=-Xmx%CONEREG_HEAP%"

"%CONEREG_JAVA%" -Xlog:disable -Xlog:all=error:stderr -XX:-UsePerfData -Djava.awt.headless=true -Djdk.console=java.base ^
  %CONEREG_MEMORY% %JAVA_OPTS% -cp "%~dp0..\lib\conereg-cli.jar" org.conereg.cli.Main %*
set "CONEREG_STATUS=%ERRORLEVEL%"
rem A java.exe may be only a stub that an uninstalled Java left behind.
if %CONEREG_STATUS% neq 0 "%CONEREG_JAVA%" -version >nul 2>&1 || goto nojava
exit /b %CONEREG_STATUS%

:nojava
echo conereg: no Java found; install Java 17 or later, or correct JAVA_HOME 1>&2
exit /b 2
