-- lualatex runs this before the document. TeX's own rule for where a file may be
-- written does not bind Lua, so here Lua's functions for files get the like of it:
-- the temporary folder and the font cache. A relative name leads to the former.

-- The document may replace any global, so all that is used later is held here.
local type, assert, ipairs, tostring = type, assert, ipairs, tostring
local find, gsub, sub = string.find, string.gsub, string.sub
local open, output, attributes, mkdir = io.open, io.output, lfs.attributes, lfs.mkdir

local function slashed(path)
  return (gsub(gsub(path, "[\\/]+", "/"), "/$", ""))
end

local function is_absolute(path)
  return find(path, "^[\\/]") or find(path, "^%a:")
end

local function is_within(path, folder)
  return sub(path .. "/", 1, #folder + 1) == folder .. "/"
end

local temp = slashed(os.getenv("TEXMFOUTPUT"))
local folders = { temp }
local paths = kpse.new("lualatex", "lualatex") -- the engine has not set up its own yet
for _, name in ipairs { "$TEXMFCACHE", "$TEXMFVAR" } do
  for folder in string.gmatch(paths:expand_braces(name), os.type == "windows" and "[^;]+" or "[^:;]+") do
    if is_absolute(folder) then
      folders[#folders + 1] = slashed(folder)
    end
  end
end

-- writable returns where a name leads, or nil. A cache may not exist yet, so the
-- folders above one may be made.
local function writable(name, is_new_folder)
  if type(name) ~= "string" or find(name, "\0", 1, true) then
    return nil
  end
  local path = slashed(is_absolute(name) and name or temp .. "/" .. name)
  if find(path .. "/", "/../", 1, true) then
    return nil
  end
  for _, folder in ipairs(folders) do
    if is_within(path, folder) or is_new_folder and is_within(folder, path) then
      return path
    end
  end
end

local function refusal(name)
  return nil, tostring(name) .. ": snip lets Lua write only to its temporary folder"
end

-- readable prefers a file that the document has written, as TeX does.
local function readable(name)
  if type(name) == "string" and not is_absolute(name) and attributes(temp .. "/" .. name, "mode") == "file" then
    return temp .. "/" .. name
  end
  return name
end

local function confined(change, is_new_folder)
  return function(name, ...)
    local path = writable(name, is_new_folder)
    if not path then
      return refusal(name)
    end
    return change(path, ...)
  end
end

local function confined_open(open_file)
  local write = confined(open_file)
  return function(name, mode)
    if mode == nil or type(mode) == "string" and not find(mode, "[wa+]") then
      return open_file(readable(name), mode)
    end
    return write(name, mode)
  end
end

io.open = confined_open(open)
if gzip then
  gzip.open = confined_open(gzip.open)
end

function io.output(file)
  if type(file) == "string" or type(file) == "number" then
    file = assert(confined(open)(file, "w"))
  end
  return output(file)
end

local rename, lines, run_file = os.rename, io.lines, dofile
os.rename = confined(function(from, name)
  return confined(function(to) return rename(from, to) end)(name)
end)
io.lines = function(name, ...) return lines(readable(name), ...) end
dofile = function(name) return run_file(readable(name)) end

-- scratch_name returns a name that is not in use. The system's own would lie outside
-- the temporary folder. luaotfload keeps the images of emoji there, and removes them.
local scratch_count = 0
local function scratch_name()
  local path
  repeat
    scratch_count = scratch_count + 1
    path = temp .. "/snip-scratch/" .. scratch_count
  until not attributes(path)
  return path
end

function os.tmpname()
  local path = scratch_name()
  assert(open(path, "w")):close()
  return path
end

function os.tmpdir()
  local path = scratch_name()
  assert(mkdir(path))
  return path
end

os.remove = confined(os.remove)
lfs.mkdir, lfs.rmdir, lfs.touch = confined(lfs.mkdir, true), confined(lfs.rmdir), confined(lfs.touch)
lfs.mkdirp = lfs.mkdirp and confined(lfs.mkdirp, true)
lfs.link, lfs.lock_dir = refusal, refusal

-- With these, a document could reach the functions that were replaced.
for _, name in ipairs { "getupvalue", "setupvalue", "upvaluejoin", "getlocal", "setlocal", "sethook" } do
  debug[name] = nil
end
