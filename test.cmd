@echo off
rem Installs the test tools and runs the tests. Arguments go to pytest.
setlocal DisableDelayedExpansion
call "%~dp0run.cmd" --tests %*
set "CODE=%errorlevel%"
if "%~1"=="" pause
exit /b %CODE%
