@echo off
rem Sets up and starts Carecast, and passes its arguments on. bootstrap.py does the work.
setlocal DisableDelayedExpansion

rem Each candidate must run this. The Microsoft Store's placeholder for Python cannot.
set "CHECK=import sys; sys.exit(sys.version_info < (3, 11))"
set "FOUND=py -3"
call %FOUND% -c "%CHECK%" <nul >nul 2>&1
if "%errorlevel%"=="0" goto found
set "FOUND=python"
call %FOUND% -c "%CHECK%" <nul >nul 2>&1
if "%errorlevel%"=="0" goto found
>&2 echo Carecast needs Python 3.11 or later. Install it from python.org, or ask your IT department.
set "CODE=1"
goto done

:found
%FOUND% "%~dp0bootstrap.py" %*
set "CODE=%errorlevel%"

:done
rem A double click gives no arguments, and its window would close on the error.
if not "%CODE%"=="0" if "%~1"=="" pause
exit /b %CODE%
