// SPDX-License-Identifier: GPL-2.0
/* The emulator's command line, and its end of the two FIFOs. */
#include <getopt.h>
#include <signal.h>
#include <stdlib.h>

#include "frontend/request.h"

struct options {
	const char *request, *reply, *out;
	bool bus_log, check;
};

static int show_usage(FILE *file)
{
	return refuse(file,
		      "usage: emulator --request FIFO --reply FIFO --out DIR [--bus-log] --hw SPEC...\n"
		      "       emulator --check --hw SPEC...");
}

static int add_device(struct board *board, const char *spec)
{
	char why[512] = "";
	FILE *err = fmemopen(why, sizeof(why) - 1, "w");
	int ret = board_add(board, spec, err ?: stderr);

	if (err)
		fclose(err);
	if (ret)
		fprintf(stderr, "emulator: --hw %s: %s", spec, why);
	return ret;
}

static int parse_options(int argc, char **argv, struct options *opt, struct board *board)
{
	static const struct option known[] = {
		{ "request", required_argument, NULL, 'q' },
		{ "reply", required_argument, NULL, 'r' },
		{ "out", required_argument, NULL, 'o' },
		{ "hw", required_argument, NULL, 'w' },
		{ "bus-log", no_argument, NULL, 'b' },
		{ "check", no_argument, NULL, 'c' },
		{ "help", no_argument, NULL, 'h' },
		{}
	};
	int c;

	while ((c = getopt_long(argc, argv, "h", known, NULL)) != -1) {
		switch (c) {
		case 'q':
			opt->request = optarg;
			break;
		case 'r':
			opt->reply = optarg;
			break;
		case 'o':
			opt->out = optarg;
			break;
		case 'w':
			if (add_device(board, optarg))
				return -1;
			break;
		case 'b':
			opt->bus_log = true;
			break;
		case 'c':
			opt->check = true;
			break;
		case 'h':
			show_usage(stdout);
			exit(0);
		default:
			return show_usage(stderr);
		}
	}
	if (optind < argc || (opt->check ? !board->count :
					   !opt->request || !opt->reply || !opt->out))
		return show_usage(stderr);
	return 0;
}

static int send_reply(FILE *replies, const struct rig_reply *reply, const char *payload)
{
	size_t sent = 0;

	fwrite(reply, sizeof(*reply), 1, replies);
	do {
		size_t piece = MIN(reply->len - sent, RIG_REPLY_PIECE);

		fwrite(payload + sent, 1, piece, replies);
		if (fflush(replies))
			return -1;
		sent += piece;
	} while (sent < reply->len);
	return 0;
}

static int serve(struct board *board, FILE *requests, FILE *replies)
{
	static u8 payload[RIG_MAX_PAYLOAD];
	static char answer[RIG_MAX_PAYLOAD];
	FILE *out = fmemopen(answer, sizeof(answer), "w");
	struct rig_request request;
	struct rig_reply reply;
	int ret = 0;

	if (!out)
		return refuse(stderr, "emulator: %m");

	/* A guest can be stopped at any moment, so a truncated request is no error. */
	while (fread(&request, sizeof(request), 1, requests)) {
		if (request.len > RIG_MAX_PAYLOAD) {
			ret = refuse(stderr, "emulator: a request of %u bytes; the limit is %d",
				     request.len, RIG_MAX_PAYLOAD);
			break;
		}
		if (fread(payload, 1, request.len, requests) != request.len)
			break;

		rewind(out);
		request_serve(board, &request, payload, &reply, out);
		fflush(out);
		reply.len = ftell(out);
		if (send_reply(replies, &reply, answer))
			break;
	}
	fclose(out);
	return ret;
}

static int run(struct board *board, const struct options *opt)
{
	FILE *requests, *replies;
	int ret;

	if (log_open(&board->log, opt->out, opt->bus_log, stderr))
		return -1;
	requests = fopen(opt->request, "r");
	if (!requests)
		return refuse(stderr, "emulator: cannot read %s: %m", opt->request);
	replies = fopen(opt->reply, "w");
	if (replies) {
		ret = serve(board, requests, replies);
		fclose(replies);
	} else {
		ret = refuse(stderr, "emulator: cannot write %s: %m", opt->reply);
	}
	fclose(requests);
	return ret;
}

int main(int argc, char **argv)
{
	struct board *board = board_create();
	struct options opt = {};
	int ret = parse_options(argc, argv, &opt, board);

	signal(SIGPIPE, SIG_IGN);
	if (!ret && !opt.check)
		ret = run(board, &opt);
	board_destroy(board);
	return !!ret;
}
