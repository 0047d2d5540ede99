function found = ihtnet_estimate(snapshots, array, varargin)
% IHTNET_ESTIMATE  Calls ihtnet from Octave.
%   found = ihtnet_estimate(Y, 'sla10', '--sources', 2)
%
%   SNAPSHOTS is a file's name, or a complex matrix with one snapshot a row. Further arguments are
%   options of "ihtnet estimate". FOUND has the columns snapshot (counted from 1), angle_deg,
%   amplitude, phase_deg and status, with a row for each source; a snapshot without any keeps one
%   row, with NaN. The variable IHTNET names the launch script, if this file is moved from beside it.

  script = getenv('IHTNET');
  if isempty(script)
    script = fullfile(fileparts(mfilename('fullpath')), '..', '..', 'ihtnet');
  end
  file = snapshots;
  if isnumeric(snapshots)
    file = [tempname() '.mat'];
    cleanup = onCleanup(@() delete(file));
    save(file, 'snapshots', '-v7');
  end

  words = [{script, 'estimate', file, '--array', array, '--format', 'json'}, varargin];
  [status, text] = system(strjoin(cellfun(@quoted, words, 'UniformOutput', false), ' '));
  if status ~= 0
    error('ihtnet:failed', 'ihtnet ended with status %d, for the reason above', status);
  end

  rows = jsondecode(text);
  found.snapshot = [rows.snapshot]' + 1;
  for column = {'angle_deg', 'amplitude', 'phase_deg'}
    values = {rows.(column{1})}';
    values(cellfun(@isempty, values)) = {NaN};
    found.(column{1}) = cell2mat(values);
  end
  found.status = {rows.status}';
end

function text = quoted(word)
% One word for the system's shell, whatever it holds.
  if isnumeric(word)
    word = strjoin(arrayfun(@(x) sprintf('%.15g', x), word(:)', 'UniformOutput', false), ',');
  end
  if ispc()
    text = ['"' word '"'];
  else
    text = ['''' strrep(word, '''', '''\''''') ''''];
  end
end
