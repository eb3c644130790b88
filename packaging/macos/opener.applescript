-- macOS hands a program its documents in an event, which the window's library does not pass on.
-- This helper takes the event, and starts the Horarium that it lies in with each path as an argument.
on open projects
	set horarium to quoted form of (POSIX path of (path to me) & "/../../..")
	repeat with project in projects
		do shell script "open -n -a \"$(cd " & horarium & " && pwd)\" --args " & quoted form of POSIX path of project
	end repeat
end open
